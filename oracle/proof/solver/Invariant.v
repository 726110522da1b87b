(** Every step of the machine keeps the heads sound and the desks true, and leaves on the agenda every proposer
    to whom the rule may apply. So when the agenda is empty, the heads are settled.

    A step is made of three smaller ones: a proposer passes a receiver, arrives at one, or leaves the agenda. *)

From StableFP Require Export Machine.

Local Open Scope N_scope.

Lemma after_in_middle front r back : NoDup (front ++ r :: back) -> after (front ++ r :: back) r = hd_error back.
Proof.
  intros fresh%NoDup_remove_2. induction front as [|x front IH]; simpl in *; [now rewrite Pos.eqb_refl|].
  destruct (Pos.eqb_spec x r); [tauto|]. apply IH. tauto.
Qed.

(** The table, with one list replaced. *)
Definition updated (lists lists' : agent -> list agent) (p : agent) (l : list agent) : Prop :=
  lists' p = l /\ forall q, q <> p -> lists' q = lists q.

Lemma put_updated lists p l : updated (get lists) (get (put lists p l)) p l.
Proof. split; [apply get_put_same | intros q; apply get_put_other]. Qed.

Section Invariant.
  Variables (I : market) (Q P : list (agent * agent)).
  Hypothesis wf : well_formed I.

  Let places := index_rankings I (no_ties I).

  (** It is stated of the parts of a state, so that it can hold between the smaller steps. *)
  Record holding (lists : agent -> list agent) (ds : table desk) (waiting : list agent) : Prop := {
    heads_sound : sound I Q P (fun p => hd_error (lists p));
    lists_are_tails : forall p, exists passed, choices I p = passed ++ lists p;
    desks_in_order : forall r, In r (receivers I) -> in_order I r (get ds r);
    came_has_reached : forall r p, has_come (get ds r) p = true -> reached I (fun p => hd_error (lists p)) r p = true;
    passed_has_come : forall p r, proposer_prefers I p (Some r) (hd_error (lists p)) ->
                      has_room I r (get ds r) p -> has_come (get ds r) p = true;
    reviews_due : forall p r, hd_error (lists p) = Some r ->
                  In p waiting \/ (has_come (get ds r) p = true /\ has_room I r (get ds r) p /\ ~ barred Q P p r)
  }.

  Definition invariant (s : state) : Prop := holding (get (ahead s)) (desks s) (agenda s).

  Lemma head_known lists ds waiting p r :
    holding lists ds waiting -> hd_error (lists p) = Some r ->
    In p (proposers I) /\ In r (choices I p) /\ In r (receivers I).
  Proof.
    intros inv held. destruct (head_listed _ _ _ _ (heads_sound _ _ _ inv) p r held). eauto using choices_exist.
  Qed.

  Lemma start_invariant : invariant (start I).
  Proof.
    assert (nobody_came : forall r p, has_come (get (desks (start I)) r) p = false).
    { intros r p. cbn [start desks]. rewrite get_tabulate. destruct (member r _); apply new_desk_came. }
    split; cbn [start ahead agenda].
    - apply start_sound; [assumption|]. intros p. rewrite get_tabulate. now destruct (member p _).
    - intros p. rewrite get_tabulate.
      destruct (member p _); [now exists [] | exists (choices I p); now rewrite app_nil_r].
    - intros r known. cbn [start desks]. rewrite get_tabulate.
      destruct (member_spec r (receivers I)); [apply new_desk_in_order | contradiction].
    - intros r p. now rewrite nobody_came.
    - intros p r prefers [listed%(ranking_exist I wf) _]. rewrite get_tabulate in prefers.
      destruct (member_spec p (proposers I)); [|contradiction]. unfold proposer_prefers, place in prefers.
      destruct (choices I p); simpl in prefers; rewrite ?Pos.eqb_refl in prefers; lia.
    - intros p r. rewrite get_tabulate. destruct (member_spec p (proposers I)); [tauto | discriminate].
  Qed.

  Lemma holding_ext lists lists' ds waiting waiting' :
    holding lists ds waiting -> (forall p, lists' p = lists p) -> incl waiting waiting' -> holding lists' ds waiting'.
  Proof.
    intros [is_sound tails ordered came passed reviews] agree more. split; unfold reached; try setoid_rewrite agree; auto.
    - apply (sound_same I Q P wf _ _ is_sound). intros p. now rewrite agree.
    - intros p r [? | ?]%reviews; auto.
  Qed.

  (** * Passing a receiver *)

  Lemma no_room_is_deletable lists ds waiting p r :
    holding lists ds waiting -> ~ has_room I r (get ds r) p -> deletable I Q P (fun p => hd_error (lists p)) p r.
  Proof.
    intros inv closed. right. destruct (member_spec p (ranking I r)) as [listed|]; [right | now left].
    apply N.le_trans with (count (has_come (get ds r)) (above (ranking I r) p)).
    - apply N.le_ngt. intros room. now apply closed.
    - apply count_le; [apply above_distinct, wf | eauto using came_has_reached].
  Qed.

  Lemma pass_holding lists lists' ds waiting p r rest :
    holding lists ds waiting -> In p waiting -> lists p = r :: rest -> updated lists lists' p rest ->
    ~ has_room I r (get ds r) p \/ (barred Q P p r /\ has_come (get ds r) p = true) ->
    holding lists' ds waiting.
  Proof.
    intros inv is_waiting at_r [moves stay] reason. pose proof inv as [is_sound tails ordered came passed reviews].
    destruct (tails p) as [front parts]. rewrite at_r in parts.
    pose (before q := hd_error (lists q)). pose (now q := hd_error (lists' q)).
    assert (was_at : before p = Some r) by (unfold before; now rewrite at_r).
    assert (moved : now p = after (choices I p) r).
    { unfold now. rewrite moves, parts, after_in_middle; [reflexivity|]. rewrite <- parts. apply wf. }
    assert (stayed : forall q, q <> p -> now q = before q) by (intros q ?; unfold now; now rewrite stay).
    split.
    - apply (deletion_sound I Q P wf before now p r); try assumption.
      destruct reason as [closed | [is_barred _]]; [exact (no_room_is_deletable _ _ _ p r inv closed) | now left].
    - intros q. destruct (Pos.eq_dec q p) as [-> | ?]; [|now rewrite stay].
      exists (front ++ [r]). now rewrite moves, <- app_assoc.
    - assumption.
    - intros r' q arrived%came. revert arrived. now apply reached_monotone, (moves_down I Q P wf before now p r).
    - intros q r'. destruct (Pos.eq_dec q p) as [-> | ?]; [|rewrite stay by assumption; apply passed].
      intros prefers. destruct (Pos.eq_dec r' r) as [-> | ?]; [tauto|].
      now apply passed, (passed_before I Q P wf before now p r).
    - intros q r'. destruct (Pos.eq_dec q p) as [-> | ?]; [now left | rewrite stay by assumption; apply reviews].
  Qed.

  Lemma skip_holding test ds waiting p : In p waiting ->
    (forall r, In r (receivers I) -> test r = false -> ~ has_room I r (get ds r) p) ->
    forall l lists lists', holding lists ds waiting -> lists p = l -> updated lists lists' p (drop_until test l) ->
    holding lists' ds waiting.
  Proof.
    intros is_waiting closed.
    assert (unmoved : forall lists lists', holding lists ds waiting -> updated lists lists' p (lists p) ->
                      holding lists' ds waiting).
    { intros lists lists' inv [same stay]. apply (holding_ext _ _ _ _ _ inv); [|apply incl_refl].
      intros q. destruct (Pos.eq_dec q p) as [-> | ?]; auto. }
    induction l as [|r rest IH]; intros lists lists' inv at_l; cbn [drop_until]; [rewrite <- at_l; eauto|].
    destruct (test r) eqn:tested; [rewrite <- at_l; eauto|]. intros [moves stay].
    pose (between q := if Pos.eq_dec q p then rest else lists q).
    assert (one_step : updated lists between p rest).
    { unfold between. split; [now destruct (Pos.eq_dec p p) | intros q; now destruct (Pos.eq_dec q p)]. }
    apply (IH between); [|apply one_step|].
    - apply (pass_holding lists between ds waiting p r rest); try assumption. left.
      apply closed; [|assumption]. apply (head_known _ _ _ p r inv). now rewrite at_l.
    - split; [assumption|]. intros q differ. now rewrite stay, (proj2 one_step).
  Qed.

  (** * Arriving *)

  Lemma arrive_holding lists ds waiting p r :
    holding lists ds waiting -> hd_error (lists p) = Some r ->
    holding lists (put ds r (arrive (get places r) (get ds r) p)) (displaced (get ds r) p ++ waiting).
  Proof.
    intros inv held. destruct (head_known _ _ _ p r inv held) as (_ & chosen & known).
    destruct inv as [is_sound tails ordered came passed reviews]. split; try assumption.
    - intros r' ?. destruct (Pos.eq_dec r' r) as [-> | ?]; [rewrite get_put_same | rewrite get_put_other]; auto.
      apply arrive_in_order; auto.
    - intros r' q. destruct (Pos.eq_dec r' r) as [-> | ?]; [rewrite get_put_same | rewrite get_put_other; auto].
      rewrite arrive_came. destruct (Pos.eqb_spec q p) as [-> | ?]; [intros _; now apply reached_own | apply came].
    - intros q r'. destruct (Pos.eq_dec r' r) as [-> | ?]; [rewrite get_put_same | rewrite get_put_other; auto].
      intros prefers room%arrival_makes_no_room; [|assumption]. now rewrite arrive_came, passed, orb_true_r.
    - intros q r'. rewrite in_app_iff. intros [? | (arrived & room & allowed)]%reviews; [tauto|].
      destruct (Pos.eq_dec r' r) as [-> | ?]; [rewrite get_put_same | rewrite get_put_other; auto].
      rewrite arrive_came, arrived, orb_true_r.
      destruct (others_keep_room I r wf known _ p q (ordered r known) arrived room); tauto.
  Qed.

  (** * Leaving the agenda *)

  Lemma dismiss_holding lists ds waiting p :
    holding lists ds (p :: waiting) ->
    (forall r, hd_error (lists p) = Some r ->
       has_come (get ds r) p = true /\ has_room I r (get ds r) p /\ ~ barred Q P p r) ->
    holding lists ds waiting.
  Proof.
    intros [is_sound tails ordered came passed reviews] may_stay. split; try assumption.
    intros q r held. destruct (reviews q r held) as [[<- | ?] | ?]; auto.
  Qed.

  (** * A whole step *)

  Lemma admits_iff s p r :
    invariant s -> In r (receivers I) -> admits places s p r = true <-> has_room I r (get (desks s) r) p.
  Proof. intros inv known. apply is_open_iff; try assumption. now apply inv. Qed.

  Lemma step_invariant is_barred s :
    (forall p r, is_barred p r = true <-> barred Q P p r) -> invariant s -> invariant (step places is_barred s).
  Proof.
    intros is_barred_iff inv. unfold step. destruct (agenda s) as [|p later] eqn:waiting; [assumption|].
    unfold visit. set (l := drop_until _ _).
    assert (skipped : holding (get (put (ahead s) p l)) (desks s) (p :: later)).
    { apply (skip_holding (admits places s p) _ _ p) with (get (ahead s) p) (get (ahead s));
        [now left | | now rewrite <- waiting | reflexivity | apply put_updated].
      intros r known closed. rewrite <- admits_iff by assumption. congruence. }
    destruct l as [|r rest] eqn:found.
    { apply (dismiss_holding _ _ _ p skipped). now rewrite get_put_same. }
    assert (held : hd_error (get (put (ahead s) p (r :: rest)) p) = Some r) by now rewrite get_put_same.
    destruct (head_known _ _ _ p r skipped held) as (_ & _ & known).
    apply drop_until_head in found as [_ room]. apply admits_iff in room; [|assumption ..].
    pose proof (arrive_holding _ _ _ p r skipped held) as arrived.
    apply (holding_ext _ _ _ _ (p :: displaced (get (desks s) r) p ++ later)) with (2 := fun _ => eq_refl) in arrived.
    2: { intros q. cbn [In]. rewrite !in_app_iff. cbn [In]. tauto. }
    specialize (is_barred_iff p r). destruct (is_barred p r); unfold invariant; cbn [ahead desks agenda].
    - apply (pass_holding _ _ _ _ p r rest arrived); [now left | apply get_put_same | |].
      + split; [apply get_put_same|]. intros q differ. now rewrite !get_put_other.
      + right. rewrite get_put_same, arrive_came, Pos.eqb_refl. tauto.
    - apply (dismiss_holding _ _ _ p arrived). rewrite held. intros ? [= <-].
      rewrite get_put_same, arrive_came, Pos.eqb_refl, <- is_barred_iff.
      split; [reflexivity|]. split; [now apply newcomer_keeps_room | discriminate].
  Qed.

  (** With nobody waiting, all who have reached r and for whom it has room are noted at its desk. *)
  Lemma idle_is_settled s : invariant s -> agenda s = [] -> settled I Q P (heads s).
  Proof.
    unfold invariant. intros [_ _ _ _ passed reviews] idle p r held. rewrite idle in reviews.
    destruct (reviews p r held) as [[] | (_ & room & allowed)].
    intros [is_barred | [unlisted | crowded]]; [contradiction | now destruct room |].
    apply (N.lt_irrefl (seats I r)). eapply N.le_lt_trans; [exact crowded|]. eapply N.le_lt_trans; [|apply room].
    apply count_le; [apply above_distinct, wf|]. intros q better arrived. split; [assumption|].
    destruct (holds_spec (heads s) r q) as [there | gone].
    - now destruct (reviews q r there).
    - apply passed; [now apply (prefers_iff_reached I (heads s))|].
      apply (has_room_better I r wf _ q p room). apply in_above in better. lia.
  Qed.
End Invariant.

(** The machine can go on from where it stopped without constraints, once it is to review those whom they name. *)
Lemma constrain_holding I Q P lists ds waiting :
  holding I [] [] lists ds [] -> (forall p r, barred Q P p r -> In p waiting) ->
  (forall p r, barred Q P p r \/ ~ barred Q P p r) -> holding I Q P lists ds waiting.
Proof.
  intros [[listed bounds stand] tails ordered came passed reviews] named decided. split; try assumption.
  - split; [assumption | |].
    + intros M [is_stable _]. now apply bounds.
    + intros p r [[[] | (? & [] & _)] | reason]%stand. now right.
  - intros p r [[] | (arrived & room & _)]%reviews. destruct (decided p r); eauto.
Qed.
