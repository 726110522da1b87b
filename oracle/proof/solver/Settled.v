(** When the rule no longer applies, the heads are a solution if anything is.

    They are always a valid matching with no forbidden pair. They are stable if no receiver is short: left
    with a free seat although a proposer whom it lists has come and gone. And none is short if there is a
    solution. *)

From StableFP Require Export Rules.

Section Settled.
  Variables (I : market) (Q P : list (agent * agent)) (heads : matching).
  Hypothesis wf : well_formed I.
  Hypothesis is_sound : sound I Q P heads.
  Hypothesis is_settled : settled I Q P heads.

  Lemma heads_acceptable p r : heads p = Some r -> acceptable I p r.
  Proof.
    intros held. split; [now apply is_sound|].
    destruct (member_spec p (ranking I r)); [assumption|].
    destruct (is_settled p r held). unfold deletable. tauto.
  Qed.

  Lemma held_has_reached r p : holds heads r p = true -> reached I heads r p = true.
  Proof. intros held%holds_iff. apply reached_own; [|apply heads_acceptable]; assumption. Qed.

  (** Nobody at r is outranked. So r has seats for all who have reached it and are no worse than one of them. *)
  Lemma room_for test r :
    (forall p, test p = true -> reached I heads r p = true) ->
    (forall p, test p = true -> exists q, heads q = Some r /\ rank (ranking I r) p <= rank (ranking I r) q) ->
    (count test (ranking I r) <= seats I r)%N.
  Proof.
    intros arrived no_worse. apply count_by_last; [apply wf|]. intros p _ passes.
    destruct (no_worse p passes) as (q & held & order). apply N.lt_nge. intros crowded.
    apply (is_settled q r held). right. right. eapply N.le_trans; [exact crowded|].
    apply count_le; [apply above_distinct, wf|]. intros x. rewrite !in_above. split; [lia | auto].
  Qed.

  Lemma heads_valid : valid I heads.
  Proof.
    split; [exact heads_acceptable|]. intros r. apply room_for; [apply held_has_reached|].
    intros p held%holds_iff. eauto.
  Qed.

  Definition short (r : agent) : Prop :=
    (load I heads r < seats I r)%N /\
    exists p, In p (ranking I r) /\ reached I heads r p = true /\ heads p <> Some r.

  (** If p and r block, p has come and gone. If r prefers him to someone it holds, it has room for him
      as well as all that it holds. So either way it has a free seat. *)
  Lemma blocking_receiver_is_short p r : blocks I heads p r -> short r.
  Proof.
    intros ([_ listed] & [arrived gone]%prefers_iff_reached & welcome). split; [|eauto].
    destruct welcome as [free | (q & held & worse)]; [assumption|].
    apply N.lt_le_trans with (count (fun x => holds heads r x || Pos.eqb x p) (ranking I r)).
    - apply (count_lt p); [apply wf | | assumption | now rewrite Pos.eqb_refl, orb_true_r |].
      + intros x ? ->. auto.
      + rewrite holds_iff. tauto.
    - apply room_for; intros x [here | ->%Pos.eqb_eq]%orb_true_iff; auto using held_has_reached.
      + exists x. now apply holds_iff in here.
      + exists q. split; [assumption | now apply Nat.lt_le_incl].
  Qed.

  Lemma stable_unless_short : (forall r, In r (receivers I) -> ~ short r) -> stable I heads.
  Proof.
    intros none_short. split; [exact heads_valid|]. intros p r blocking.
    apply (none_short r); [|eauto using blocking_receiver_is_short].
    apply (choices_exist I wf p), blocking.
  Qed.

  (** In a solution M, each receiver is full or holds all who have reached it. So it holds no fewer in M,
      and more if it is short. But M matches no more proposers than the heads do. *)
  Lemma none_short_given_solution M r : solution I Q P M -> In r (receivers I) -> ~ short r.
  Proof.
    intros solves known (free & p & listed & arrived & gone).
    pose proof (bounds_solutions _ _ _ _ is_sound M solves) as bound. destruct solves as [is_stable _].
    assert (takes_all : forall r q, (load I M r < seats I r)%N ->
                        In q (ranking I r) -> reached I heads r q = true -> holds M r q = true).
    { intros r' q room ? ?. apply holds_iff, (stable_holds_reached I); eauto using reached_monotone. now left. }
    pose proof (total_load_dominates I wf heads M heads_valid (proj1 is_stable) bound) as no_more.
    apply N.le_ngt in no_more. apply no_more, (sum_lt r); [|assumption|].
    - intros r' _. pose proof (proj2 heads_valid r').
      destruct (N.lt_ge_cases (load I M r') (seats I r')); [|lia].
      apply count_le; [apply wf | auto using held_has_reached].
    - destruct (N.lt_ge_cases (load I M r) (seats I r)); [|lia].
      apply (count_lt p); [apply wf | auto using held_has_reached .. |]. rewrite holds_iff. tauto.
  Qed.

  (** A forced proposer is no lower than his partner in M, so he has a head, and any other is barred. *)
  Lemma heads_meet_constraints M : solution I Q P M -> meets Q P heads.
  Proof.
    intros solves. pose proof (bounds_solutions _ _ _ _ is_sound M solves) as bound.
    destruct solves as [[[mutual _] _] [forced _]]. split.
    - intros p r in_Q. specialize (bound p). rewrite (forced p r in_Q) in bound.
      destruct (heads p) as [r'|] eqn:held.
      + destruct (Pos.eq_dec r r'); [congruence|]. destruct (is_settled p r' held). left. right. eauto.
      + destruct (mutual p r (forced p r in_Q)) as [listed%rank_lt_length _]. simpl in bound. lia.
    - intros p r in_P held. apply (is_settled p r held). now left; left.
  Qed.

  Theorem settled_is_solution M : solution I Q P M -> solution I Q P heads.
  Proof.
    intros solves. split; [|eauto using heads_meet_constraints].
    apply stable_unless_short. eauto using none_short_given_solution.
  Qed.
End Settled.
