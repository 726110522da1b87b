(** A quick test of whether the machine has stopped at a stable matching.

    A proposer who may not stay at a desk still counts there. If it is open to him when the machine stops, he has left
    a gap, and blocks. If nobody has, the heads are stable. So only those whom the constraints name need a look. *)

From StableFP Require Export Machine.
From StableFP Require Import Settled Invariant.

Definition passed_over (I : market) (s : state) (p : agent) : list agent :=
  match heads s p with
  | Some r => above (choices I p) r
  | None => choices I p
  end.

Definition leave_no_gap (I : market) (places : table index) (s : state) (named : list agent) : bool :=
  forallb (fun p => forallb (fun r => negb (admits places s p r)) (passed_over I s p)) named.

Lemma in_passed_over I s p r : In r (passed_over I s p) <-> proposer_prefers I p (Some r) (heads s p).
Proof. unfold passed_over, proposer_prefers. destruct (heads s p); [apply in_above | symmetry; apply rank_lt_length]. Qed.

Section Gaps.
  Variables (I : market) (Q P : list (agent * agent)) (s : state).
  Hypotheses (wf : well_formed I) (inv : invariant I Q P s) (idle : agenda s = []).

  Let places := index_rankings I (no_ties I).
  Let M := heads s.
  Let is_sound : sound I Q P M := heads_sound _ _ _ _ _ _ inv.

  Lemma is_settled : settled I Q P M.
  Proof. now apply idle_is_settled. Qed.

  Lemma admits_iff p r : proposer_prefers I p (Some r) (M p) ->
    admits places s p r = true <-> has_room I r (get (desks s) r) p.
  Proof.
    intros [[known%(choices_exist I wf) _]%reached_iff _]%prefers_iff_reached.
    apply is_open_iff; try assumption. now apply inv.
  Qed.

  Lemma gap_blocks p r : proposer_prefers I p (Some r) (M p) -> has_room I r (get (desks s) r) p -> blocks I M p r.
  Proof.
    intros prefers [listed room]. pose proof prefers as [[chosen _]%reached_iff gone]%prefers_iff_reached.
    repeat split; try assumption.
    apply (would_take_iff I wf M r p (heads_valid I Q P M wf is_sound is_settled) listed gone).
    eapply N.le_lt_trans; [|exact room]. apply count_le; [apply above_distinct, wf|].
    intros q better held%holds_iff. split; [assumption|].
    destruct (reviews_due _ _ _ _ _ _ inv q r held) as [waiting | [? _]]; [now rewrite idle in waiting | assumption].
  Qed.

  (** Whoever is best of those who have left a receiver with a free seat was barred, and left a gap. *)
  Lemma stable_without_gaps :
    (forall p r, barred Q P p r -> proposer_prefers I p (Some r) (M p) -> ~ has_room I r (get (desks s) r) p) ->
    stable I M.
  Proof.
    intros no_gap. apply (stable_unless_short I Q P M wf is_sound is_settled).
    intros r _ (free & p & left_r). revert left_r.
    induction p as [p IH] using (induction_ltof1 _ (rank (ranking I r))). intros (listed & arrived & gone).
    assert (prefers : proposer_prefers I p (Some r) (M p)) by now apply prefers_iff_reached.
    assert (crowded : outranked I M p r).
    { destruct (deletions_stand _ _ _ _ is_sound p r prefers) as [is_barred | [unlisted | ?]]; try easy.
      apply N.le_trans with (count (has_come (get (desks s) r)) (above (ranking I r) p)).
      - apply N.le_ngt. intros room. now apply (no_gap p r is_barred prefers).
      - apply count_le; [apply above_distinct, wf|]. intros q ? ?. split; [assumption | now apply inv]. }
    destruct (count_witness _ _ _ _ (above_distinct _ p (ranking_distinct I wf r)) (N.lt_le_trans _ _ _ free crowded))
      as (q & better & q_arrived & q_gone).
    pose proof (above_listed _ _ _ better). rewrite holds_iff in q_gone. apply (IH q); [now apply in_above | tauto].
  Qed.

  Theorem leave_no_gap_spec named : (forall p r, barred Q P p r -> In p named) ->
    leave_no_gap I places s named = true <-> stable I M.
  Proof.
    intros all_named. unfold leave_no_gap. do 2 setoid_rewrite forallb_forall. setoid_rewrite in_passed_over.
    setoid_rewrite negb_true_iff. setoid_rewrite <- not_true_iff_false. split.
    - intros tested. apply stable_without_gaps. intros p r is_barred prefers. rewrite <- admits_iff; eauto.
    - intros [_ unblocked] p _ r prefers room%(admits_iff p r prefers). now apply (unblocked p r), gap_blocks.
  Qed.
End Gaps.
