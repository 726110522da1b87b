(** Roommates: a market with one side. This continues part 1 of Spec.v. Nothing is proved here. *)

From Coq Require Import List NArith.
From StableFP Require Import Spec.

Record roommates := {
  people : list agent;
  wishes : agent -> list agent  (* a person's list of other people, best first *)
}.

(** Nobody is listed twice or by himself, and everyone listed exists. *)
Record well_listed (R : roommates) : Prop := {
  people_distinct : NoDup (people R);
  wishes_distinct : forall a, NoDup (wishes R a);
  wishes_exist : forall a b, In b (wishes R a) -> In b (people R);
  wishes_others : forall a, ~ In a (wishes R a)
}.

Section Roommates.
  Variable R : roommates.

  (** a lists b, and has nobody or someone whom he likes less. *)
  Definition would_rather (M : matching) (a b : agent) : Prop :=
    In b (wishes R a) /\ forall own, M a = Some own -> rank (wishes R a) b < rank (wishes R a) own.

  Definition unblocked (M : matching) : Prop := forall a b, ~ (would_rather M a b /\ would_rather M b a).

  (** Whoever M gives to a is on a's list, and M' gives a to him. *)
  Definition returned (M M' : matching) : Prop := forall a b, M a = Some b -> In b (wishes R a) /\ M' b = Some a.

  (** Partners have each other and list each other, and no two would both rather be together. *)
  Definition stable_pairing (M : matching) : Prop := returned M M /\ unblocked M.

  (** Tan's stable partition. People stand in cycles, or alone. Each likes the one after him at least as well as
      the one before, and no two would both rather have each other than the ones before them. *)
  Definition stable_partition (after before : matching) : Prop :=
    returned after before /\ returned before after /\
    (forall a b, before a = Some b -> ~ would_rather after a b) /\ unblocked before.
End Roommates.

Definition odd_cycle (after : matching) (ring : list agent) : Prop :=
  Nat.odd (length ring) = true /\ forall a b, In (a, b) (successions ring) -> after a = Some b.
