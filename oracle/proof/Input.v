(** A market given as lists, as a request gives it, and the proved check that it is well formed. *)

From StableFP Require Export Tiers.

(** * Numbering the entries of a list from 1 *)

Definition entry {A} (default : A) (l : list A) (number : agent) : A := nth (Pos.to_nat number - 1) l default.

Fixpoint fill {A} (t : table A) (next : agent) (l : list A) : table A :=
  match l with
  | [] => t
  | x :: rest => fill (put t next x) (Pos.succ next) rest
  end.

Definition numbered {A} (default : A) (l : list A) : table A := fill (constant default) 1 l.

Lemma get_fill {A} (t : table A) next l key :
  get (fill t next l) key =
  if (key <? next)%positive then get t key else nth (Pos.to_nat key - Pos.to_nat next) l (get t key).
Proof.
  revert t next. induction l as [|x l IH]; intros t next; cbn [fill].
  - now destruct (key <? next)%positive, (Pos.to_nat key - Pos.to_nat next).
  - rewrite IH. destruct (Pos.ltb_spec key (Pos.succ next)), (Pos.ltb_spec key next); try lia.
    + apply get_put_other. lia.
    + replace key with next by lia. now rewrite get_put_same, Nat.sub_diag.
    + rewrite get_put_other by lia.
      now replace (Pos.to_nat key - Pos.to_nat next) with (S (Pos.to_nat key - Pos.to_nat (Pos.succ next))) by lia.
Qed.

Lemma get_numbered {A} (default : A) l key : get (numbered default l) key = entry default l key.
Proof. unfold numbered. rewrite get_fill, get_constant. destruct (Pos.ltb_spec key 1); [lia | reflexivity]. Qed.

(** * The market *)

Definition market_of (wishes rankings : list (list agent)) (capacities : list N) : market := {|
  proposers := up_to (size wishes);
  receivers := up_to (size rankings);
  choices := get (numbered [] wishes);
  ranking := get (numbered [] rankings);
  seats := get (numbered 0%N capacities)
|}.

(** It is the market that the lists describe. *)
Theorem market_of_faithful wishes rankings capacities a :
  let I := market_of wishes rankings capacities in
  (In a (proposers I) <-> Pos.to_nat a <= length wishes) /\
  (In a (receivers I) <-> Pos.to_nat a <= length rankings) /\
  choices I a = entry [] wishes a /\ ranking I a = entry [] rankings a /\ seats I a = entry 0%N capacities a.
Proof. simpl. rewrite !in_up_to, !size_length, !get_numbered. repeat split; lia. Qed.

(** * The check *)

(** Every entry is at most [others], and none comes twice. *)
Definition good_list (others : N) (l : list agent) : bool :=
  forallb (fun x => (N.pos x <=? others)%N) l && distinct l.

Definition well_formedb (wishes rankings : list (list agent)) : bool :=
  forallb (good_list (size rankings)) wishes && forallb (good_list (size wishes)) rankings.

Lemma good_list_iff others l : good_list others l = true <-> NoDup l /\ incl l (up_to others).
Proof.
  unfold good_list, incl. rewrite andb_true_iff, distinct_iff, forallb_forall.
  setoid_rewrite N.leb_le. setoid_rewrite in_up_to. tauto.
Qed.

Lemma good_lists_iff others lists :
  forallb (good_list others) lists = true <->
  forall a, NoDup (get (numbered [] lists) a) /\ incl (get (numbered [] lists) a) (up_to others).
Proof.
  rewrite forallb_forall. setoid_rewrite good_list_iff. split.
  - intros good a. rewrite get_numbered. unfold entry.
    destruct (nth_in_or_default (Pos.to_nat a - 1) lists []) as [listed | ->]; [now apply good|].
    split; [constructor | apply incl_nil_l].
  - intros good l (index & _ & <-)%(In_nth _ _ []). specialize (good (Pos.of_succ_nat index)).
    rewrite get_numbered in good. unfold entry in good. now replace (_ - 1) with index in good by lia.
Qed.

Theorem well_formedb_spec wishes rankings capacities :
  well_formedb wishes rankings = true <-> well_formed (market_of wishes rankings capacities).
Proof.
  unfold well_formedb. rewrite andb_true_iff, !good_lists_iff. split.
  - intros [good_wishes good_rankings].
    split; simpl; try apply up_to_distinct; intros a; apply good_wishes || apply good_rankings.
  - intros [_ _ ? ? ? ?]. unfold incl. simpl in *. eauto 6.
Qed.

(** * A matching given as a list of lots *)

Definition matching_of (lots : list (option agent)) : matching := get (numbered None lots).

(** With one lot for each proposer, it matches nobody else, as [stableb_spec] requires. *)
Lemma matching_of_confined wishes rankings capacities lots p r :
  length lots = length wishes -> matching_of lots p = Some r -> In p (proposers (market_of wishes rankings capacities)).
Proof.
  intros one_each held. apply (market_of_faithful wishes rankings capacities p), Nat.nlt_ge. intros past.
  unfold matching_of in held. rewrite get_numbered in held. unfold entry in held.
  rewrite nth_overflow in held; [discriminate | lia].
Qed.

(** * Ties given as rows of ranks *)

(** An empty row stands for a list without ties. So does a missing one. *)
Definition row_or (strict row : list positive) : list positive :=
  match row with
  | [] => strict
  | _ => row
  end.

Definition ties_of (I : market) (proposer_rows receiver_rows : list (list positive)) : ties :=
  let strict := long_ruler I in
  let of_proposer := numbered [] proposer_rows in
  let of_receiver := numbered [] receiver_rows in
  {| proposer_tiers := fun p => row_or strict (get of_proposer p);
     receiver_tiers := fun r => row_or strict (get of_receiver r) |}.

Theorem ties_of_faithful I proposer_rows receiver_rows a :
  let T := ties_of I proposer_rows receiver_rows in
  proposer_tiers T a = match entry [] proposer_rows a with [] => proposer_tiers (no_ties I) a | row => row end /\
  receiver_tiers T a = match entry [] receiver_rows a with [] => receiver_tiers (no_ties I) a | row => row end.
Proof. simpl. rewrite !get_numbered. now destruct (entry [] proposer_rows a), (entry [] receiver_rows a). Qed.
