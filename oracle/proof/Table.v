(** Tables indexed by agent, for the programs. A look-up or a change takes logarithmic time. *)

From Coq Require Import FMapPositive.
From StableFP Require Export Lists.

Record table (A : Type) := { fallback : A; entries : PositiveMap.t A }.
Arguments fallback {A}.
Arguments entries {A}.

Definition constant {A} (value : A) : table A := {| fallback := value; entries := PositiveMap.empty A |}.

Definition get {A} (t : table A) (key : agent) : A :=
  match PositiveMap.find key (entries t) with
  | Some value => value
  | None => fallback t
  end.

Definition put {A} (t : table A) (key : agent) (value : A) : table A :=
  {| fallback := fallback t; entries := PositiveMap.add key value (entries t) |}.

Lemma get_constant {A} (value : A) key : get (constant value) key = value.
Proof. unfold get. simpl. now rewrite PositiveMap.gempty. Qed.

Lemma get_put_same {A} (t : table A) key value : get (put t key value) key = value.
Proof. unfold get. simpl. now rewrite PositiveMap.gss. Qed.

Lemma get_put_other {A} (t : table A) key value other : other <> key -> get (put t key value) other = get t other.
Proof. intros differ. unfold get. simpl. now rewrite PositiveMap.gso. Qed.

(** The values of f at the keys, and the default elsewhere. *)
Definition tabulate {A} (default : A) (f : agent -> A) (keys : list agent) : table A :=
  fold_left (fun t key => put t key (f key)) keys (constant default).

Lemma get_tabulate {A} (default : A) f keys key :
  get (tabulate default f keys) key = if member key keys then f key else default.
Proof.
  unfold tabulate. rewrite <- (get_constant default key) at 2. generalize (constant default).
  induction keys as [|first keys IH]; intros t; simpl; [reflexivity|].
  rewrite IH. destruct (Pos.eqb_spec key first) as [-> | differ]; simpl.
  - rewrite get_put_same. now destruct (member first keys).
  - now rewrite get_put_other.
Qed.
