(* A request, and its translation into the specification's terms. The protocol counts agents from 0, and the
   specification from 1. *)

open Json

type 'a field = { name : string; mutable value : 'a option }

type t = {
  id : int64 field;
  task : string field;
  proposers : int array array field;
  receivers : int array array field;
  capacities : int64 array field;
  forced : (int * int) array field;
  forbidden : (int * int) array field;
  proposer_ranks : int array array field;
  receiver_ranks : int array array field;
  matching : int option array option field;
  rotations : (int * int) array array field;
}

let blank () =
  let field name = { name; value = None } in
  {
    id = field "id";
    task = field "task";
    proposers = field "proposers";
    receivers = field "receivers";
    capacities = field "capacities";
    forced = field "forced";
    forbidden = field "forbidden";
    proposer_ranks = field "proposer_ranks";
    receiver_ranks = field "receiver_ranks";
    matching = field "matching";
    rotations = field "rotations";
  }

(* Fills a blank request from a line. What was read before a refusal stays, so the reply can carry the id. *)
let read request line =
  let r = { text = line; at = 0 } in
  let fill field value =
    if Option.is_some field.value then refuse "'%s' is given twice" field.name;
    field.value <- Some (value r)
  in
  fields r (function
    | "id" -> fill request.id int64
    | "task" -> fill request.task word
    | "proposers" -> fill request.proposers (array (array int))
    | "receivers" -> fill request.receivers (array (array int))
    | "capacities" -> fill request.capacities (array int64)
    | "forced" -> fill request.forced (array pair)
    | "forbidden" -> fill request.forbidden (array pair)
    | "proposer_ranks" -> fill request.proposer_ranks (array (array int))
    | "receiver_ranks" -> fill request.receiver_ranks (array (array int))
    | "matching" -> fill request.matching (nullable (array (nullable int)))
    | "rotations" -> fill request.rotations (array (array pair))
    | other -> refuse "'%s' is not a field of a request" other);
  finish r

let need field = match field.value with Some value -> value | None -> refuse "'%s' is missing" field.name

(* Coq writes a positive number from its lowest bit: XO is a 0, XI a 1, and XH the leading 1. *)
let rec positive number : Proved.positive =
  let rest = Int64.shift_right number 1 in
  if rest = 0L then XH else if Int64.logand number 1L = 0L then XO (positive rest) else XI (positive rest)

let rec int_of_positive : Proved.positive -> int = function
  | XH -> 1
  | XO rest -> 2 * int_of_positive rest
  | XI rest -> (2 * int_of_positive rest) + 1

let natural number : Proved.n = if number = 0L then N0 else Npos (positive number)

let id_of agent = int_of_positive agent - 1

(* The agents of one side, by id. Each is built once, and shared by all the lists that name it. *)
type side = { noun : string; agents : Proved.positive array }

let side noun lists = { noun; agents = Array.mapi (fun id _ -> positive (Int64.of_int (id + 1))) lists }

let agent side field index id =
  if id < 0 || id >= Array.length side.agents then refuse "%s[%d]: there is no %s %d" field.name index side.noun id;
  side.agents.(id)

let convert each items = Array.to_list (Array.mapi each items)

(* A market that the proved check has found well formed. *)
type market = { market : Proved.market; proposing : side; receiving : side }

let lists field others = convert (fun owner -> convert (fun _ -> agent others field owner)) (need field)

(* Finds the list that made the proved check fail. Its ids are in range, so it repeats one. *)
let blame field lists others =
  let size = natural (Int64.of_int (Array.length others.agents)) in
  let check owner list =
    if not (Proved.input_good_list size list) then refuse "%s[%d]: a %s is listed twice" field.name owner others.noun
  in
  List.iteri check lists

let capacities request receiving =
  let given = need request.capacities in
  if Array.length given <> Array.length receiving.agents then refuse "'capacities' needs one entry for each receiver";
  convert (fun r seats -> if seats < 0L then refuse "capacities[%d] is negative" r else natural seats) given

let market request =
  let proposing = side "proposer" (need request.proposers) in
  let receiving = side "receiver" (need request.receivers) in
  let wishes = lists request.proposers receiving in
  let rankings = lists request.receivers proposing in
  if not (Proved.input_well_formedb wishes rankings) then begin
    blame request.proposers wishes receiving;
    blame request.receivers rankings proposing;
    refuse "the market is not well formed"
  end;
  { market = Proved.input_market_of wishes rankings (capacities request receiving); proposing; receiving }

let agent_pair m field index (p, r) = (agent m.proposing field index p, agent m.receiving field index r)

let pairs m field = convert (agent_pair m field) (need field)

let rotations m field = convert (fun index -> convert (fun _ -> agent_pair m field index)) (need field)

(* [None] is the claim that there is no solution. *)
let matching m field =
  let lot p = function None | Some -1 -> None | Some r -> Some (agent m.receiving field p r) in
  let of_lots lots =
    if Array.length lots <> Array.length m.proposing.agents then refuse "'matching' needs one entry for each proposer";
    Proved.input_matching_of (convert lot lots)
  in
  Option.map of_lots (need field)

let ranks field lists =
  if Array.map Array.length (need field) <> Array.map Array.length (need lists) then
    refuse "'%s' needs the shape of '%s'" field.name lists.name;
  let rank owner _ number =
    if number < 1 then refuse "%s[%d]: ranks count from 1" field.name owner else positive (Int64.of_int number)
  in
  convert (fun owner -> convert (rank owner)) (need field)

let ties m request =
  let of_proposers = ranks request.proposer_ranks request.proposers in
  Proved.input_ties_of m.market of_proposers (ranks request.receiver_ranks request.receivers)
