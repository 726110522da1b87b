(** Stability when lists have ties. This continues part 1 of Spec.v. Nothing is proved here.

    [nth k l d] is the entry of l after the first k, or d if l is too short. *)

From Coq Require Import List NArith.
From StableFP Require Import Spec.

Local Open Scope positive_scope.

(** Beside each list is a row of numbers, one for each entry: its tier. A lower tier is better, and entries
    of one tier are equally good. *)
Record ties := {
  proposer_tiers : agent -> list positive;  (* beside a proposer's choices *)
  receiver_tiers : agent -> list positive   (* beside a receiver's ranking *)
}.

Inductive stability := Weak | Strong | Super.

Section Ties.
  Variables (I : market) (T : ties).

  (** The tier in which p puts r, and the one in which r puts p. *)
  Definition proposer_tier (p r : agent) : positive := nth (rank (choices I p) r) (proposer_tiers T p) 1.

  Definition receiver_tier (r p : agent) : positive := nth (rank (ranking I r) p) (receiver_tiers T r) 1.

  (** p gains by r if he is unmatched or strictly prefers it. He is level if it ties with his own. *)
  Definition proposer_gains (M : matching) (p r : agent) : Prop :=
    M p = None \/ exists own, M p = Some own /\ proposer_tier p r < proposer_tier p own.

  Definition proposer_level (M : matching) (p r : agent) : Prop :=
    exists own, M p = Some own /\ proposer_tier p r = proposer_tier p own.

  Definition worst_partner (M : matching) (r q : agent) : Prop :=
    M q = Some r /\ forall other, M other = Some r -> receiver_tier r other <= receiver_tier r q.

  (** r gains by p if it has a free seat or strictly prefers him to its worst partner. It is level if it is
      full and he ties with that partner. *)
  Definition receiver_gains (M : matching) (r p : agent) : Prop :=
    (load I M r < seats I r)%N \/ exists q, worst_partner M r q /\ receiver_tier r p < receiver_tier r q.

  Definition receiver_level (M : matching) (r p : agent) : Prop :=
    load I M r = seats I r /\ exists q, worst_partner M r q /\ receiver_tier r p = receiver_tier r q.

  (** An acceptable pair outside the matching blocks weak stability if both gain; strong stability if one
      gains and the other gains or is level; and super-stability if each gains or is level. *)
  Definition tied_blocks (kind : stability) (M : matching) (p r : agent) : Prop :=
    acceptable I p r /\ M p <> Some r /\
    match kind with
    | Weak => proposer_gains M p r /\ receiver_gains M r p
    | Strong => (proposer_gains M p r /\ (receiver_gains M r p \/ receiver_level M r p)) \/
                (receiver_gains M r p /\ (proposer_gains M p r \/ proposer_level M p r))
    | Super => (proposer_gains M p r \/ proposer_level M p r) /\ (receiver_gains M r p \/ receiver_level M r p)
    end.

  Definition tied_stable (kind : stability) (M : matching) : Prop :=
    valid I M /\ forall p r, ~ tied_blocks kind M p r.
End Ties.
