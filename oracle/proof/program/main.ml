(* The driver: one request a line in, one reply a line out. It translates, and the proved functions decide.
   It exits 2 if it refused a request. *)

open Request

let list_json item items = "[" ^ String.concat "," (List.rev (List.rev_map item items)) ^ "]"

let pair_json (first, second) = Printf.sprintf "[%d,%d]" first second

let matching_json m matching =
  let lot p = match matching p with Some r -> string_of_int (id_of r) | None -> "null" in
  list_json lot (Array.to_list m.proposing.agents)

let rotations_json = list_json (list_json (fun (p, r) -> pair_json (id_of p, id_of r)))

(* Every pair of indexes of a rotation and another that it precedes. This lists the stable matchings. *)
let order m rotations =
  let lattice = Proved.enumeration_all_stable m.market in
  let indexed = List.mapi (fun index rotation -> (index, rotation)) rotations in
  let pairs_from (i, a) =
    let later (j, b) = if i <> j && Proved.poset_is_before m.market lattice a b then Some (i, j) else None in
    List.filter_map later indexed
  in
  List.concat_map pairs_from indexed

let verdict right = Printf.sprintf {|"verdict":%b|} right

(* The reply's fields, less the id. *)
let answer request =
  let task = need request.task in
  let m = market request in
  let forced = pairs m request.forced in
  let forbidden = pairs m request.forbidden in
  let claimed_rotations () = rotations m request.rotations in
  let from_lowest () = List.map Proved.exposed_from_lowest (claimed_rotations ()) in
  (* A judge of a matching has no verdict on the claim that there is none. *)
  let of_matching judge =
    match matching m request.matching with
    | Some claimed -> verdict (judge claimed)
    | None -> Json.refuse "'matching' is null, which only the task 'judge-answer' can judge"
  in
  let tied kind =
    let ties = ties m request in
    of_matching (fun claimed ->
        Proved.decide_tied_stableb m.market ties kind claimed && Proved.decide_meetsb forced forbidden claimed)
  in
  let work () = Proved.solver_work_out m.market forced forbidden in
  match task with
  | "judge-weak" -> tied Weak
  | "judge-strong" -> tied Strong
  | "judge-super" -> tied Super
  | _ when Option.is_some request.proposer_ranks.value || Option.is_some request.receiver_ranks.value ->
      Printf.sprintf {|"unsupported":"there is no proved program for the task '%s' with ties"|} task
  | "solve" | "any" -> (
      match Proved.solver_solve m.market forced forbidden with
      | Some best -> {|"matching":|} ^ matching_json m best
      | None -> {|"matching":null|})
  | "poset" -> {|"rotations":|} ^ rotations_json (Proved.chains_all_rotations m.market)
  | "order" ->
      let all = Proved.chains_all_rotations m.market in
      Printf.sprintf {|"rotations":%s,"precedes":%s|} (rotations_json all) (list_json pair_json (order m all))
  | "judge-answer" ->
      let rotations = Option.map (fun _ -> claimed_rotations ()) request.rotations.value in
      verdict (Proved.verdict_is_right m.market (work ()) (matching m request.matching) rotations)
  | "judge-stable" -> of_matching (Proved.decide_stableb m.market)
  | "judge-exposed" ->
      let rotations = from_lowest () in
      of_matching (fun claimed ->
          Proved.decide_stableb m.market claimed
          && List.for_all (Proved.findRotations_is_exposed m.market claimed) rotations)
  | "judge-sequence" -> verdict (Proved.judge_judge_sequence m.market forced forbidden (from_lowest ()))
  | "judge-closed-set" -> verdict (Proved.verdict_is_closed_set m.market (work ()) (claimed_rotations ()))
  | other -> Printf.sprintf {|"unsupported":"there is no proved program for the task '%s'"|} other

(* Replies to a line, and reports whether it was a valid request. *)
let serve line =
  let request = blank () in
  let reply fields =
    let id = match request.id.value with Some id -> Int64.to_string id | None -> "null" in
    Printf.printf "{\"id\":%s,%s}\n%!" id fields
  in
  let refused why =
    reply (Printf.sprintf {|"error":"%s"|} why);
    false
  in
  try
    read request line;
    ignore (need request.id);
    reply (answer request);
    true
  with
  | Json.Refused why -> refused why
  | Stack_overflow -> refused "the market is too large for the stack: raise it with ulimit -s"

let () =
  (* Most of what is allocated is a path of a table, and soon garbage. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 4 * 1024 * 1024; space_overhead = 400 };
  let all_valid = ref true in
  try
    while true do
      let line = input_line stdin in
      if String.trim line <> "" && not (serve line) then all_valid := false
    done
  with End_of_file -> exit (if !all_valid then 0 else 2)
