(** The solver's state can follow a stable matching down the lattice. Its desks then tell s(p) and prox(p), and
    so whether a rotation is exposed. No entry of a list is passed more than twice on the whole way down. *)

From StableFP Require Import solver.Solver solver.Invariant paper.Cycles paper.Cutoffs paper.Next paper.Exposed
  paper.Elimination paper.FindRotations.

Section Program.
  Variable places : table index.  (* [index_rankings I (no_ties I)] *)

  (** Whether y is the pair that p would break by moving down his list. *)
  Definition is_next (s : state) (p : agent) (y : couple) : bool :=
    match find (admits places s p) (tl (get (ahead s) p)), last_in (get (desks s) (snd y)) with
    | Some r, Some q => Pos.eqb r (snd y) && Pos.eqb q (fst y)
    | _, _ => false
    end.

  Definition exposes (s : state) (pi : cycle) : bool :=
    is_lowest_first pi && forallb (fun '(x, y) => is_next s (fst x) y) (successions pi) && distinct (map fst pi).

  (** A proposer moves down his list to a receiver. *)
  Definition move (s : state) (x : couple) : state :=
    let '(p, r) := x in
    {| ahead := put (ahead s) p (drop_until (Pos.eqb r) (get (ahead s) p));
       desks := put (desks s) r (arrive (get places r) (get (desks s) r) p);
       agenda := [] |}.

  Definition rotate (s : state) (pi : cycle) : state := fold_left move (made pi) s.
End Program.

Lemma NoDup_apart (front back : list agent) x : NoDup (front ++ back) -> In x front -> ~ In x back.
Proof.
  intros no_twice (a & b & ->)%in_split later. rewrite <- app_assoc in no_twice.
  apply (NoDup_remove_2 a (b ++ back) x no_twice). auto with datatypes.
Qed.

Lemma find_past (test : agent -> bool) front back :
  (forall x, In x front -> test x = false) -> find test (front ++ back) = find test back.
Proof. induction front as [|x front IH]; intros fail; cbn; [|rewrite fail]; auto with datatypes. Qed.

Lemma find_agree (test test' : agent -> bool) l : (forall x, In x l -> test x = test' x) -> find test l = find test' l.
Proof. induction l as [|x l IH]; intros agree; cbn; [|rewrite agree, IH]; auto with datatypes. Qed.

Section Tracking.
  Context {I : market} {wf : well_formed I}.

  Let places := index_rankings I (no_ties I).

  (** Whoever is at a receiver has come to its desk, and whoever has come has reached it. *)
  Record tracks (s : state) : Prop := {
    tracked_tails : forall p, exists passed, choices I p = passed ++ get (ahead s) p;
    tracked_desks : forall r, In r (receivers I) -> in_order I r (get (desks s) r);
    held_has_come : forall p r, heads s p = Some r -> has_come (get (desks s) r) p = true;
    come_has_reached : forall p r, has_come (get (desks s) r) p = true -> reached I (heads s) r p = true
  }.

  Lemma unconstrained_tracks : tracks (unconstrained I places).
  Proof.
    destruct (unconstrained_ends I wf) as [[_ tails ordered came _ reviews] idle]. rewrite idle in reviews.
    split; [exact tails | exact ordered | | intros p r; apply came].
    intros p r held. now destruct (reviews p r held).
  Qed.

  Lemma ahead_by_place s p r : tracks s ->
    In r (get (ahead s) p) <-> In r (choices I p) /\ place I p (heads s p) <= place I p (Some r).
  Proof.
    intros tracked. destruct (tracked_tails s tracked p) as [passed parts].
    assert (start : place I p (heads s p) = length passed).
    { pose proof (choices_distinct I wf p) as no_twice. unfold heads, place. rewrite parts in *.
      destruct (get (ahead s) p); [now rewrite app_nil_r | now apply rank_in_middle]. }
    rewrite start, Nat.le_ngt. cbn [place]. pose proof (choices_distinct I wf p) as no_twice.
    rewrite parts in *. rewrite rank_in_prefix, in_app_iff. pose proof (NoDup_apart _ _ r no_twice). tauto.
  Qed.

  (** * What the desks tell of a stable matching *)

  Section Stable.
    Context {s : state} (tracked : tracks s) (HM : stable I (heads s)).

    Let M := heads s.

    Section Receiver.
      Variable r : agent.
      Hypothesis known : In r (receivers I).

      Let d := get (desks s) r.
      Let better p := above (ranking I r) p.

      Lemma open_by_count p : open_to I M r p <-> In p (ranking I r) /\ (count (holds M r) (better p) < seats I r)%N.
      Proof.
        destruct (holds_spec M r p) as [held | away].
        - pose proof (open_to_held HM held) as is_open. split; [|easy]. intros _. split; [apply is_open|].
          eapply N.lt_le_trans; [|exact (stable_load r HM)].
          apply (count_lt p); [apply above_distinct, wf | eauto using above_listed | apply is_open | |].
          + now apply holds_iff.
          + unfold better. rewrite in_above. lia.
        - split.
          + intros is_open. split; [apply is_open|].
            apply (would_take_iff I wf M r p (proj1 HM) (proj1 is_open) away). now apply open_would_take.
          + intros [listed room]. apply (would_take_open listed). now apply (would_take_iff I wf M r p (proj1 HM)).
      Qed.

      (** Among those to whom r is open, to have come is to be held. *)
      Lemma come_is_held p : open_to I M r p -> has_come d p = holds M r p.
      Proof.
        intros is_open. apply eq_true_iff_eq. rewrite holds_iff. split; [|apply tracked].
        intros [chosen passed]%(come_has_reached s tracked)%reached_iff. now apply (stable_at HM).
      Qed.

      Lemma counts_agree p : open_to I M r p -> count (has_come d) (better p) = count (holds M r) (better p).
      Proof.
        intros is_open. apply count_ext. intros q higher%in_above.
        apply come_is_held, (open_to_better is_open). lia.
      Qed.

      Lemma admits_open p : admits places s p r = true <-> open_to I M r p.
      Proof.
        unfold admits, places. rewrite is_open_iff by (assumption || now apply tracked). split.
        - intros [listed room]. apply open_by_count. split; [assumption|]. eapply N.le_lt_trans; [|exact room].
          apply count_le; [apply above_distinct, wf|]. intros q ? held%holds_iff. auto using held_has_come.
        - intros is_open. unfold has_room. fold d (better p). rewrite counts_agree by assumption.
          now apply open_by_count.
      Qed.

      Lemma last_held_by_count q :
        last_held I M r q <-> M q = Some r /\ (count (holds M r) (better q) + 1 = seats I r)%N.
      Proof.
        pose proof (stable_load r HM) as fits. fold M in fits.
        assert (up_to_him : M q = Some r -> (count (holds M r) (better q) + 1)%N = count (holds M r) (q :: better q)).
        { intros held%holds_iff. rewrite count_cons, held. lia. }
        assert (no_twice : NoDup (q :: better q)).
        { constructor; [unfold better; rewrite in_above; lia | apply above_distinct, wf]. }
        assert (listed : M q = Some r -> forall x, In x (q :: better q) -> holds M r x = true ->
                         In x (ranking I r) /\ holds M r x = true).
        { intros _ x _ held. split; [|assumption]. apply holds_iff in held. apply (stable_acceptable HM held). }
        split.
        - intros (<- & held & lowest). split; [assumption|]. rewrite (up_to_him held).
          apply N.le_antisymm; apply count_le; [assumption | auto | apply wf |].
          intros x x_listed there. split; [|assumption]. apply holds_iff, lowest, Nat.le_ngt in there.
          destruct (proj1 (Nat.lt_eq_cases _ _) there) as [higher | level]; [right; now apply in_above | left].
          symmetry. exact (rank_injective _ _ _ x_listed level).
        - intros [held last_seat]. rewrite (up_to_him held) in last_seat. repeat split; [|assumption|].
          + apply N.le_antisymm; [assumption|]. rewrite <- last_seat. apply count_le; auto.
          + intros x there lower. unfold receiver_prefers in lower.
            enough (count (holds M r) (q :: better q) < load I M r)%N by lia.
            apply (count_lt x); [assumption | auto | apply (stable_acceptable HM there) | now apply holds_iff |].
            intros [[-> | higher%in_above] _]; lia.
      Qed.

      Lemma last_in_held q : last_in d = Some q <-> last_held I M r q.
      Proof.
        pose proof (tracked_desks s tracked r known) as ordered.
        rewrite (last_in_iff I r wf known d q ordered), last_held_by_count. fold (better q). split.
        - intros (listed & arrived & last_seat).
          assert (is_open : open_to I M r q).
          { apply admits_open, is_open_iff; try assumption. split; [assumption|]. fold d (better q). lia. }
          now rewrite <- holds_iff, <- come_is_held, <- counts_agree.
        - intros [held last_seat]. pose proof (open_to_held HM held) as is_open.
          rewrite counts_agree by assumption. split; [apply is_open|]. split; [now apply held_has_come | assumption].
      Qed.
    End Receiver.

    (** Nobody wants p whom he has passed, so the search for s(p) can start after his partner. *)
    Lemma first_wanted p : find (admits places s p) (tl (get (ahead s) p)) = find (is_wanted I M p) (choices I p).
    Proof.
      destruct (tracked_tails s tracked p) as [passed parts].
      assert (wanted : forall r, In r (choices I p) ->
                       is_wanted I M p r = true -> In r (tl (get (ahead s) p))).
      { intros r chosen [away is_open]%(is_wanted_spec HM).
        pose proof (proj2 (ahead_by_place s p r tracked) (conj chosen (stable_open HM is_open))) as later.
        unfold heads in away. destruct (get (ahead s) p); [easy|]. now destruct later as [-> |]. }
      rewrite <- (firstn_skipn 1 (get (ahead s) p)), app_assoc in parts.
      replace (skipn 1 _) with (tl (get (ahead s) p)) in parts by now destruct (get (ahead s) p).
      assert (apart : forall r, In r (passed ++ firstn 1 (get (ahead s) p)) -> ~ In r (tl (get (ahead s) p))).
      { intros r. apply NoDup_apart. rewrite <- parts. apply wf. }
      rewrite parts in wanted. rewrite parts, find_past.
      - apply find_agree. intros r later. apply eq_true_iff_eq.
        assert (known : In r (receivers I)) by (apply (choices_exist I wf p); rewrite parts; auto with datatypes).
        unfold M. rewrite (is_wanted_spec HM), admits_open by assumption.
        split; [|easy]. split; [|assumption]. intros held. apply (apart r); [|assumption].
        unfold heads in held. destruct (get (ahead s) p); [easy|]. injection held as ->. cbn. auto with datatypes.
      - intros r earlier. apply not_true_iff_false. intros is_wanted. apply (apart r); auto with datatypes.
    Qed.

    Lemma is_next_spec p y : is_next places s p y = true <-> next I M p y.
    Proof.
      unfold is_next, next. rewrite first_wanted. destruct y as [q r]. cbn [fst snd]. split.
      - destruct (find _ _) as [r'|] eqn:first; [|easy]. destruct (last_in _) as [q'|] eqn:last; [|easy].
        intros [->%Pos.eqb_eq ->%Pos.eqb_eq]%andb_true_iff. split; [exact (found_first_to_want HM first)|].
        apply last_in_held; [|assumption]. apply (choices_exist I wf p). now apply find_some in first.
      - intros [is_first is_last]. destruct (first_to_want_found HM (proj1 is_first)) as [r' first].
        destruct (first_to_want_unique is_first (found_first_to_want HM first)).
        apply last_in_held in is_last; [|apply (choices_exist I wf p), is_first].
        fold M in first. now rewrite first, is_last, !Pos.eqb_refl.
    Qed.

    Theorem exposes_spec pi : exposes places s pi = true <-> exposed I M pi.
    Proof.
      unfold exposes. rewrite !andb_true_iff, is_lowest_first_spec, forallb_forall, distinct_iff. split.
      - intros [[lowest steps] no_twice%NoDup_map_inv]. split; [assumption|]. split; [assumption|].
        intros x y step. now apply is_next_spec, (steps (x, y)).
      - intros Hpi. pose proof Hpi as (lowest & no_twice & steps). split; [split; [assumption|]|].
        + intros [x y] step. now apply is_next_spec, steps.
        + pose proof (fun x => @exposed_married I M pi x Hpi) as all_married. clear - no_twice all_married.
          induction no_twice as [|x pi fresh _ IH]; constructor; [|auto with datatypes].
          intros (y & same & listed)%in_map_iff.
          rewrite (@married_same_proposer M y x) in listed; auto with datatypes.
    Qed.
  End Stable.

  (** * Eliminating a rotation *)

  Lemma move_heads s p r q :
    In r (get (ahead s) p) -> heads (move places s (p, r)) q = if Pos.eq_dec q p then Some r else heads s q.
  Proof.
    intros later. unfold heads. cbn [move ahead]. destruct (Pos.eq_dec q p) as [-> |]; [|now rewrite get_put_other].
    rewrite get_put_same, drop_until_find. destruct (find _ _) as [r'|] eqn:found.
    - now apply find_some in found as [_ ->%Pos.eqb_eq].
    - apply (find_none _ _ found) in later. now rewrite Pos.eqb_refl in later.
  Qed.

  Lemma move_tracks s p r : tracks s -> In r (get (ahead s) p) -> tracks (move places s (p, r)).
  Proof.
    intros tracked later. pose proof (fun q => move_heads s p r q later) as moved.
    destruct (proj1 (ahead_by_place s p r tracked) later) as [chosen lower].
    assert (came : forall q r', has_come (get (desks (move places s (p, r))) r') q = true <->
                                (q = p /\ r' = r) \/ has_come (get (desks s) r') q = true).
    { intros q r'. cbn [move desks]. destruct (Pos.eq_dec r' r) as [-> |]; [|rewrite get_put_other; tauto].
      rewrite get_put_same, arrive_came, orb_true_iff, Pos.eqb_eq. tauto. }
    split.
    - intros q. cbn [move ahead]. destruct (tracked_tails s tracked q) as [passed parts].
      destruct (Pos.eq_dec q p) as [-> |]; [rewrite get_put_same | rewrite get_put_other; eauto].
      destruct (drop_until_suffix (Pos.eqb r) (get (ahead s) p)) as (dropped & cut & _).
      exists (passed ++ dropped). now rewrite <- app_assoc, <- cut.
    - intros r' known. pose proof (tracked_desks s tracked r' known). cbn [move desks].
      destruct (Pos.eq_dec r' r) as [-> |]; [rewrite get_put_same; now apply arrive_in_order | now rewrite get_put_other].
    - intros q r'. rewrite came, moved. destruct (Pos.eq_dec q p); [left; split; congruence | auto using held_has_come].
    - intros q r' [[-> ->] | arrived%(come_has_reached s tracked)]%came.
      + apply reached_own; [|assumption]. rewrite moved. now destruct (Pos.eq_dec p p).
      + revert arrived. apply reached_monotone. intros x. rewrite moved. now destruct (Pos.eq_dec x p) as [-> |].
  Qed.

  (** Moving to pairs of a lower matching, in any order, ends there for those who moved. *)
  Lemma moves_track target (Htarget : stable I target) moves : forall s,
    tracks s -> dominates I (heads s) target -> (forall x, In x moves -> married target x) ->
    let s' := fold_left (move places) moves s in
    tracks s' /\ forall p, heads s' p = if member p (map fst moves) then target p else heads s p.
  Proof.
    induction moves as [|[p r] moves IH]; intros s tracked higher all_married; [easy|].
    assert (there : target p = Some r) by exact (all_married (p, r) (in_eq _ _)).
    assert (later : In r (get (ahead s) p)).
    { apply ahead_by_place; [assumption|]. split; [apply (stable_acceptable Htarget there) | rewrite <- there; apply higher]. }
    destruct (IH (move places s (p, r))) as [tracked' ends]; [now apply move_tracks | | auto with datatypes |].
    - intros q. rewrite move_heads by assumption. destruct (Pos.eq_dec q p) as [-> |]; [now rewrite there | apply higher].
    - split; [assumption|]. intros q. cbn [fold_left]. rewrite ends, move_heads by assumption.
      change (member q (map fst ((p, r) :: moves))) with (Pos.eqb q p || member q (map fst moves)).
      destruct (Pos.eq_dec q p) as [-> | ->%Pos.eqb_neq]; [|reflexivity].
      rewrite Pos.eqb_refl, there. now destruct (member p _).
  Qed.

  Theorem rotate_tracks {s pi} : tracks s -> stable I (heads s) -> exposed I (heads s) pi ->
    tracks (rotate places s pi) /\ same (eliminate (heads s) pi) (heads (rotate places s pi)).
  Proof.
    intros tracked HM Hpi.
    destruct (moves_track _ (eliminate_stable HM Hpi) (made pi) s tracked (eliminate_dominates HM Hpi))
      as [tracked' ends].
    - intros z (x & y & step & ->)%in_made. exact (eliminate_moves HM Hpi step).
    - split; [assumption|]. intros p. unfold rotate. rewrite ends.
      destruct (member_spec p (map fst (made pi))) as [|stays]; [reflexivity|].
      destruct (eliminate_cases (heads s) pi p) as [(x & y & step & -> & _) | [_ same]]; [|assumption].
      destruct stays. apply (in_map fst _ (fst x, snd y)), in_made. eauto.
  Qed.
End Tracking.
