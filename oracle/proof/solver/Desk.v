(** A receiver's desk tells at once whether the rule lets a proposer stay there.

    The desk notes who has come, and keeps a top part of the receiver's list open: all of it until the seats are
    spoken for, and then as far as the last who has one. A newcomer to a full desk takes that last one's seat,
    and the list is struck off up to the next who has come. Each name is struck off once. *)

From Coq Require Import MSetPositive.
From StableFP Require Export Tiers Rules.

Local Open Scope N_scope.

Record desk := {
  open : list agent;       (* the open part, worst first *)
  came : PositiveSet.t;    (* who has come, whether or not he stayed *)
  free : N                 (* the seats that nobody has come for *)
}.

Definition has_come (d : desk) (p : agent) : bool := PositiveSet.mem p (came d).

(** Once no seat is free, strikes off the names after the last who has come. *)
Definition tidy (d : desk) : desk :=
  if free d =? 0 then {| open := drop_until (has_come d) (open d); came := came d; free := 0 |} else d.

Definition new_desk (list : list agent) (seats : N) : desk :=
  tidy {| open := rev_append list []; came := PositiveSet.empty; free := seats |}.

(** [places] is the index of the receiver's list. *)
Definition is_open (places : index) (d : desk) (p : agent) : bool :=
  match open d, lookup places p with
  | last :: _, Some place => match lookup places last with Some limit => (place <=? limit)%positive | None => false end
  | _, _ => false
  end.

(** Who has the last seat of a full desk. *)
Definition last_in (d : desk) : option agent := if free d =? 0 then hd_error (open d) else None.

Definition arrive (places : index) (d : desk) (p : agent) : desk :=
  let with_him := PositiveSet.add p (came d) in
  if has_come d p || negb (is_open places d p) then {| open := open d; came := with_him; free := free d |}
  else if free d =? 0 then tidy {| open := tl (open d); came := with_him; free := 0 |}
  else tidy {| open := open d; came := with_him; free := N.pred (free d) |}.

(** Who loses his seat if p arrives and finds the desk open. *)
Definition displaced (d : desk) (p : agent) : list agent :=
  match last_in d with
  | Some last => if has_come d p then [] else [last]
  | None => []
  end.

(** * Who has come, and how long the open part is *)

Lemma tidy_came d p : has_come (tidy d) p = has_come d p.
Proof. unfold tidy. now destruct (free d =? 0). Qed.

Lemma new_desk_came list seats p : has_come (new_desk list seats) p = false.
Proof. unfold new_desk. now rewrite tidy_came. Qed.

Lemma mem_add p set q : PositiveSet.mem q (PositiveSet.add p set) = Pos.eqb q p || PositiveSet.mem q set.
Proof.
  apply eq_true_iff_eq. rewrite orb_true_iff, Pos.eqb_eq, !PositiveSet.mem_spec, PositiveSet.add_spec.
  intuition congruence.
Qed.

Lemma arrive_came places d p q : has_come (arrive places d p) q = Pos.eqb q p || has_come d q.
Proof. unfold arrive. destruct (_ || negb _); [|destruct (free d =? 0)]; rewrite ?tidy_came; apply mem_add. Qed.

Lemma tidy_length d : (length (open (tidy d)) <= length (open d))%nat.
Proof. unfold tidy. destruct (free d =? 0); [apply drop_until_length | reflexivity]. Qed.

(** Whoever is displaced is struck off. *)
Lemma arrive_length places d p :
  is_open places d p = true ->
  (length (displaced d p) + length (open (arrive places d p)) <= length (open d))%nat.
Proof.
  unfold arrive, displaced, last_in. intros ->. destruct (has_come d p); cbn [orb negb open].
  - now destruct (free d =? 0), (hd_error (open d)).
  - destruct (free d =? 0); (eapply Nat.le_trans; [apply Nat.add_le_mono_l, tidy_length|]);
      [now destruct (open d) | reflexivity].
Qed.

Section Desk.
  Variables (I : market) (r : agent).
  Hypothesis wf : well_formed I.
  Hypothesis known : In r (receivers I).

  Let places := get (index_rankings I (no_ties I)) r.

  (** r lists p, and fewer better proposers have come than it has seats. *)
  Definition has_room (d : desk) (p : agent) : Prop :=
    In p (ranking I r) /\ count (has_come d) (above (ranking I r) p) < seats I r.

  Record counted (d : desk) : Prop := {
    open_is_top : exists struck, ranking I r = rev (open d) ++ struck /\ (free d <> 0 -> struck = []);
    seats_add_up : count (has_come d) (open d) + free d = seats I r
  }.

  Definition in_order (d : desk) : Prop := counted d /\ forall last, last_in d = Some last -> has_come d last = true.

  (** * The open part *)

  Lemma open_distinct d : counted d -> NoDup (open d).
  Proof.
    intros [(struck & parts & _) _]. rewrite <- rev_involutive.
    apply NoDup_rev, (NoDup_prefix _ struck). rewrite <- parts. apply wf.
  Qed.

  Lemma open_by_rank d p : counted d -> In p (open d) <-> (rank (ranking I r) p < length (open d))%nat.
  Proof. intros [(struck & -> & _) _]. now rewrite <- (rev_length (open d)), rank_in_prefix, <- in_rev. Qed.

  Lemma open_listed d p : counted d -> In p (open d) -> In p (ranking I r).
  Proof. intros [(struck & -> & _) _]. rewrite in_app_iff, <- in_rev. tauto. Qed.

  Lemma rank_of_last d last rest : counted d -> open d = last :: rest -> rank (ranking I r) last = length rest.
  Proof.
    intros [(struck & parts & _) _] ends. pose proof (ranking_distinct I wf r) as no_twice.
    rewrite ends in parts. simpl in parts. rewrite <- app_assoc in parts. rewrite parts in *.
    rewrite <- (rev_length rest). now apply rank_in_middle.
  Qed.

  Lemma is_open_in d p : counted d -> is_open places d p = true <-> In p (open d).
  Proof.
    intros is_right. pose proof (open_listed d p is_right) as listed. unfold is_open, places.
    destruct (open d) as [|last rest] eqn:ends; [easy|].
    rewrite !lookup_tier, !strict_receiver_tier by assumption.
    destruct (member_spec p (ranking I r)); [|split; [discriminate | tauto]].
    destruct (member_spec last (ranking I r)) as [|[]]; [|apply (open_listed d); rewrite ?ends; auto with datatypes].
    rewrite <- ends, open_by_rank, ends, Pos.leb_le, (rank_of_last d last rest) by assumption. simpl. lia.
  Qed.

  (** All who are above someone open are open. *)
  Lemma count_above_open d p :
    counted d -> In p (open d) ->
    count (has_come d) (above (ranking I r) p) + (if has_come d p then 1 else 0) <= count (has_come d) (open d).
  Proof.
    intros is_right inside. rewrite N.add_comm, <- count_cons. apply count_le.
    - constructor; [rewrite in_above; lia | apply above_distinct, wf].
    - intros q [<- | better%in_above] ?; split; try assumption.
      rewrite open_by_rank in * by assumption. lia.
  Qed.

  Lemma count_above_last d last :
    in_order d -> last_in d = Some last ->
    In last (open d) /\ count (has_come d) (above (ranking I r) last) + 1 = seats I r /\
    forall p, In p (open d) -> (rank (ranking I r) p <= rank (ranking I r) last)%nat.
  Proof.
    intros [is_right tidied] is_last. specialize (tidied last is_last). unfold last_in in is_last.
    destruct (N.eqb_spec (free d) 0) as [full|]; [|discriminate].
    destruct (open d) as [|x rest] eqn:ends; [discriminate|]. injection is_last as ->. rewrite <- ends.
    assert (inside : In last (open d)) by (rewrite ends; now left).
    assert (lowest : forall p, In p (open d) -> (rank (ranking I r) p <= rank (ranking I r) last)%nat).
    { intros p. rewrite open_by_rank, ends, (rank_of_last d last rest) by assumption. simpl. lia. }
    repeat split; try assumption.
    pose proof (count_above_open d last is_right inside) as at_most. rewrite tidied in at_most.
    enough (count (has_come d) (open d) <= count (has_come d) (last :: above (ranking I r) last)) as at_least.
    { rewrite count_cons, tidied in at_least. pose proof (seats_add_up d is_right). lia. }
    apply count_le; [now apply open_distinct|]. intros p no_worse%lowest ?. split; [|assumption].
    apply Nat.lt_eq_cases in no_worse as [better | same]; [right; now apply in_above | left].
    apply (rank_injective (ranking I r)); eauto using open_listed.
  Qed.

  Lemma count_above_le d p q :
    (rank (ranking I r) p <= rank (ranking I r) q)%nat ->
    count (has_come d) (above (ranking I r) p) <= count (has_come d) (above (ranking I r) q).
  Proof.
    intros no_worse. apply count_le; [apply above_distinct, wf|]. intros x. rewrite !in_above. split; [lia | assumption].
  Qed.

  Lemma has_room_better d p q : has_room d q -> (rank (ranking I r) p <= rank (ranking I r) q)%nat -> has_room d p.
  Proof.
    intros [listed%rank_lt_length room] no_worse. pose proof (count_above_le d p q no_worse).
    split; [apply rank_lt_length|]; lia.
  Qed.

  (** * What the desk tells *)

  Lemma last_in_cases d p : In p (open d) -> free d <> 0 \/ exists last, last_in d = Some last.
  Proof. unfold last_in. destruct (N.eqb_spec (free d) 0), (open d); simpl; eauto; tauto. Qed.

  Theorem is_open_iff d p : in_order d -> is_open places d p = true <-> has_room d p.
  Proof.
    intros ordered. pose proof ordered as [is_right _]. pose proof (seats_add_up d is_right) as total.
    rewrite is_open_in by assumption. split.
    - intros inside. split; [eauto using open_listed|].
      destruct (last_in_cases d p inside) as [some_free | [last is_last]].
      + pose proof (count_above_open d p is_right inside). lia.
      + destruct (count_above_last d last ordered is_last) as (_ & last_seat & lowest).
        pose proof (count_above_le d p last (lowest p inside)). lia.
    - intros [listed room]. destruct (member_spec p (open d)) as [|outside]; [assumption | exfalso].
      destruct (N.eq_dec (free d) 0) as [full | some_free].
      + enough (count (has_come d) (open d) <= count (has_come d) (above (ranking I r) p)) by lia.
        apply count_le; [now apply open_distinct|]. intros q. rewrite in_above.
        rewrite open_by_rank in * by assumption. split; [lia | assumption].
      + destruct is_right as [(struck & parts & whole) _].
        now rewrite parts, whole, app_nil_r, <- in_rev in listed.
  Qed.

  Theorem last_in_iff d q :
    in_order d ->
    last_in d = Some q <->
    In q (ranking I r) /\ has_come d q = true /\ count (has_come d) (above (ranking I r) q) + 1 = seats I r.
  Proof.
    intros ordered. pose proof ordered as [is_right tidied]. split.
    - intros is_last. destruct (count_above_last d q ordered is_last) as (inside & last_seat & _).
      eauto using open_listed.
    - intros (listed & arrived & last_seat).
      assert (inside : In q (open d)) by (apply is_open_in, is_open_iff; trivial; split; trivial; lia).
      destruct (last_in_cases d q inside) as [some_free | [last is_last]].
      + pose proof (count_above_open d q is_right inside) as fewer. rewrite arrived in fewer.
        pose proof (seats_add_up d is_right). lia.
      + destruct (count_above_last d last ordered is_last) as (_ & also_last_seat & lowest).
        destruct (proj1 (Nat.lt_eq_cases _ _) (lowest q inside)) as [better | same].
        2: now rewrite (rank_injective _ _ _ listed same).
        enough (count (has_come d) (above (ranking I r) q) < count (has_come d) (above (ranking I r) last)) by lia.
        apply (count_lt q); [apply above_distinct, wf | | now apply in_above | assumption | rewrite in_above; lia].
        intros x. rewrite !in_above. split; [lia | assumption].
  Qed.

  (** * Keeping it in order *)

  Lemma tidy_in_order d : counted d -> in_order (tidy d).
  Proof.
    intros is_right. unfold tidy, in_order, last_in. destruct (N.eqb_spec (free d) 0) as [full | some_free].
    2: { apply N.eqb_neq in some_free. now rewrite some_free. }
    destruct is_right as [(struck & parts & _) total].
    destruct (drop_until_suffix (has_come d) (open d)) as (dropped & cut & absent). repeat split; cbn [open free].
    - exists (rev dropped ++ struck). split; [|easy]. now rewrite app_assoc, <- rev_app_distr, <- cut.
    - change (has_come _) with (has_come d) at 1. rewrite <- total, full. rewrite cut at 2. clear cut. f_equal.
      induction dropped as [|x dropped IH]; [reflexivity|].
      cbn [app]. rewrite count_cons, absent, <- IH; auto with datatypes.
    - intros last. cbn [N.eqb]. rewrite drop_until_find. now intros [_ arrived]%find_some.
  Qed.

  Lemma new_desk_in_order : in_order (new_desk (ranking I r) (seats I r)).
  Proof.
    apply tidy_in_order. split; cbn [open free]; rewrite <- rev_alt.
    - exists []. now rewrite rev_involutive, app_nil_r.
    - generalize (rev (ranking I r)) at 2. now intros l; induction l.
  Qed.

  Lemma count_arrival d d' p l :
    NoDup l -> (forall q, has_come d' q = Pos.eqb q p || has_come d q) ->
    count (has_come d') l = count (has_come d) l + (if negb (has_come d p) && member p l then 1 else 0).
  Proof.
    intros no_twice news. destruct (has_come d p) eqn:before; cbn [negb andb].
    - rewrite N.add_0_r. apply count_ext. intros q _. rewrite news. now destruct (Pos.eqb_spec q p) as [-> |].
    - apply count_one_more; try assumption; [now rewrite news, Pos.eqb_refl|].
      intros q differ%Pos.eqb_neq. now rewrite news, differ.
  Qed.

  Theorem arrive_in_order d p : in_order d -> in_order (arrive places d p).
  Proof.
    intros [is_right tidied]. pose proof (open_distinct d is_right) as no_twice.
    assert (inside : is_open places d p = member p (open d)).
    { apply eq_true_iff_eq. rewrite is_open_in by assumption. apply reflect_iff, member_spec. }
    destruct is_right as [(struck & parts & whole) total]. unfold arrive. rewrite inside.
    destruct (has_come d p || negb (member p (open d))) eqn:no_seat; [|destruct (N.eqb_spec (free d) 0) as [full|]].
    - (* He takes no seat. *)
      repeat split; cbn [open free]; [eauto | |].
      + rewrite (count_arrival d _ p) by (assumption || apply mem_add).
        destruct (has_come d p), (member p (open d)); simpl; (discriminate || lia).
      + intros last arrived%tidied. unfold has_come in *. cbn [came]. now rewrite mem_add, arrived, orb_true_r.
    - (* He takes the last one's seat. *)
      apply orb_false_iff in no_seat as [new listed%negb_false_iff]. unfold last_in in tidied. rewrite full in *.
      destruct (open d) as [|last rest]; [discriminate|]. specialize (tidied last eq_refl).
      apply tidy_in_order. split; cbn [open free tl].
      + exists (last :: struck). split; [|easy]. rewrite parts. simpl. now rewrite <- app_assoc.
      + rewrite (count_arrival d _ p) by (now inversion no_twice) || apply mem_add.
        rewrite count_cons, tidied in total. change (Pos.eqb p last || member p rest = true) in listed.
        destruct (Pos.eqb_spec p last); [congruence|]. cbn [orb] in listed. rewrite new, listed. cbn [negb andb]. lia.
    - (* He takes a free seat. *)
      apply orb_false_iff in no_seat as [new listed%negb_false_iff].
      apply tidy_in_order. split; cbn [open free]; [eauto|].
      rewrite (count_arrival d _ p), new, listed by (assumption || apply mem_add). cbn [negb andb]. lia.
  Qed.

  (** * What an arrival changes *)

  Lemma count_after_arrival d p q :
    count (has_come (arrive places d p)) (above (ranking I r) q) =
    count (has_come d) (above (ranking I r) q) +
    (if negb (has_come d p) && member p (above (ranking I r) q) then 1 else 0).
  Proof. apply count_arrival; [apply above_distinct, wf | apply arrive_came]. Qed.

  Lemma arrival_makes_no_room d p q : has_room (arrive places d p) q -> has_room d q.
  Proof. unfold has_room. rewrite count_after_arrival. intuition lia. Qed.

  Lemma newcomer_keeps_room d p : has_room d p -> has_room (arrive places d p) p.
  Proof.
    unfold has_room. rewrite count_after_arrival.
    destruct (member_spec p (above (ranking I r) p)) as [?%in_above|]; [lia|]. now rewrite andb_false_r, N.add_0_r.
  Qed.

  Lemma others_keep_room d p q :
    in_order d -> has_come d q = true -> has_room d q -> In q (displaced d p) \/ has_room (arrive places d p) q.
  Proof.
    intros ordered arrived [listed room]. unfold has_room, displaced. rewrite count_after_arrival.
    destruct (has_come d p); [right; simpl; split; [assumption | lia]|].
    destruct (N.eq_dec (count (has_come d) (above (ranking I r) q) + 1) (seats I r)) as [last_seat|].
    - left. rewrite (proj2 (last_in_iff d q ordered)); auto with datatypes.
    - right. split; [assumption|]. destruct (_ && _); lia.
  Qed.
End Desk.
