(* Prints what each sample gives for each number from 0 to 5. *)

open Samples

let rec nat_of number = if number = 0 then O else S (nat_of (number - 1))

let rec int_of = function O -> 0 | S less -> 1 + int_of less

let rec items = function Nil -> [] | Cons (item, rest) -> item :: items rest

let print index sample =
  for n = 0 to 5 do
    let results = List.map (fun result -> string_of_int (int_of result)) (items (sample (nat_of n))) in
    Printf.printf "sample %d of %d: [%s]\n" (index + 1) n (String.concat " " results)
  done

let () = List.iteri print (items samples)
