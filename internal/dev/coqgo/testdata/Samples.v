(** Small programs, each aimed at one thing that the translator could get wrong. Each takes a number and returns
    a list of numbers. The tests hold their Go against what their OCaml printed. *)

From Coq Require Import Extraction List PeanoNat.
Import ListNotations.

(** A tail call sets all the parameters at once: one after the other would lose [a]. *)
Fixpoint swap (n a b : nat) : list nat := match n with 0 => [a; b] | S n => swap n b a end.
Definition swapping n := swap n 1 2.

(** Each closure keeps the value that [n] had in its own round of the loop. *)
Fixpoint collect (n : nat) (so_far : list (nat -> nat)) :=
  match n with 0 => so_far | S less => collect less ((fun x => x + n) :: so_far) end.
Definition closures n := map (fun f => f 10) (collect n []).

(** A call to itself is no tail call in a let, in a match that is an argument, or in a closure. *)
Fixpoint inner (n : nat) (k : nat -> nat) : nat :=
  match n with
  | 0 => k 0
  | S less =>
      if Nat.even n then let r := inner less k in r + r
      else inner less (fun x => match x with 0 => inner less S | _ => k x end + 1)
  end.
Definition not_tail_calls n := [inner n S; inner n (Nat.add 3)].

(** A name that is used again hides the old one only for as long as it should. *)
Definition shadowing n :=
  let x := n + 1 in
  let f := fun n => let x := n * x in x + x in
  let x := match n with 0 => x | S x => f x + x end in
  [x; f x; n; x].

(** Functions get too few arguments, and too many. So does a constructor. *)
Definition three a b c := a * 9 + b * 3 + c.
Definition chooser n := let twice := n + n in if Nat.even twice then three twice twice else three 0 0.
Definition arities n := chooser n 1 :: map (three n 1) [0; 1] ++ fold_right cons (map S [n]) [7].

(** Constructors share fields, in different orders, and two of them have no arguments. *)
Inductive shape :=
  | Both (a : nat) (flag : bool) (b : nat) | Blank | Flag (flag : bool) (b : nat) | Void | Nest (l r : shape).
Fixpoint spell (s : shape) : list nat :=
  match s with
  | Both a flag b => [1; a; Nat.b2n flag; b]
  | Blank => [2]
  | Flag flag b => [3; Nat.b2n flag; b]
  | Void => [4]
  | Nest l r => spell r ++ spell l
  end.
Definition is_void s := match s with Void => 1 | _ => 0 end.
Definition peel s :=
  match s with Nest l _ => l | Both a f b => Both a f b | Blank => Blank | Flag f b => Flag f b | Void => Void end.
Definition fields n :=
  let all := [Both n true 5; Blank; Flag false n; Void; Nest Void (Nest (Flag true 6) Blank)] in
  flat_map spell all ++ map is_void all ++ map is_void (map peel all).

(** A record holds functions, and types nest. *)
Record box (A : Type) := { content : option (option A); measure : A -> nat }.
Definition open {A} (b : box A) :=
  match content A b with None => 0 | Some None => 1 | Some (Some a) => 2 + measure A b a end.
Definition generics n :=
  [open {| content := Some (Some (n, [n; n])); measure := fun '(a, l) => a + length l |};
   open {| content := Some None; measure := Nat.b2n |};
   open {| content := None; measure := S |}].

(** A type is recursive through a list, and a local function recurses over that list. *)
Inductive rose := Rose (label : nat) (children : list rose).
Fixpoint labels (t : rose) : list nat :=
  let '(Rose label children) := t in
  (fix all (l : list rose) := match l with [] => [label] | child :: rest => labels child ++ all rest end) children.
Definition local_recursion n := labels (Rose n [Rose 1 [Rose 2 []]; Rose 3 []]).

(** Two functions call each other. Neither's call is a round of the other's loop. *)
Fixpoint ping (n total : nat) := match n with 0 => total | S n => pong n (total + total) end
with pong (n total : nat) := match n with 0 => total | S n => ping n (S total) end.
Definition mutual n := [ping n 1; pong n 1].

(** The right of [||] and [&&] must not run unless it is needed: here it would never end in practice. *)
Fixpoint slow (n : nat) : bool := match n with 0 => true | S n => slow n && slow n end.
Definition laziness n := [Nat.b2n ((n <? 9) || slow 99); Nat.b2n ((9 <? n) && slow 99)].

(** Proofs are erased, and so is a case that they rule out. *)
Definition first (l : list nat) : l <> [] -> nat :=
  match l with [] => fun absurd => match absurd eq_refl with end | x :: _ => fun _ => x end.
Definition erasure (n : nat) := [first [n; 1] ltac:(discriminate); if Nat.eq_dec n 2 then 1 else 0].

(** Names that Go reserves, or that differ by a prime; and a second name for a function. *)
Definition other_three := three.
Definition names (go : nat) :=
  let range := go + 1 in let range' := range + range in let nil := range' + range in
  [range; range'; nil; nil; other_three go range' 2].

Definition program (A : Type) := A -> list nat.
Definition samples : list (program nat) :=
  [swapping; closures; not_tail_calls; shadowing; arities; fields; generics; local_recursion; mutual; laziness;
   erasure; names].

(** Recursion as deep as 2 to the power n, which under WebAssembly would overflow the host's stack. *)
Definition deep (n : nat) : nat := length (map S (repeat 0 (2 ^ n))).

Extraction "samples.ml" samples.
Extraction Language JSON.
Extraction "samples.json" samples deep.

(** * What the translator must refuse *)

Axiom oracle : nat.
Definition uses_axiom := S oracle.
Extraction "refused-axiom.json" uses_axiom.

(** Its type depends on a value, so OCaml would need Obj.magic. *)
Definition either (b : bool) : if b then nat else bool := match b with true => 0 | false => true end.
Extraction "refused-magic.json" either.

Inductive tree := Node (children : forest) with forest := Empty | Add (t : tree) (rest : forest).
Extraction "refused-mutual-types.json" tree.

Definition local_pair (n : nat) :=
  S ((fix f n := match n with 0 => 0 | S n => g n end with g n := match n with 0 => 1 | S n => f n end for f) n).
Extraction "refused-local-pair.json" local_pair.

Definition replaced (n : nat) := n + n.
Definition uses_replaced := replaced 1.
Extract Constant replaced => "fun _ -> O".
Extraction "refused-replaced.json" uses_replaced.
