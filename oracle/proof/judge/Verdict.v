(** The judges of an answer to a market without ties. They share one run of the solver:
    [work] must be [work_out I Q P]. *)

From Coq Require Import Permutation.
From StableFP Require Import solver.Solver paper.Cutoffs paper.Exposed paper.Sequences paper.Chains paper.Poset
  paper.Judge judge.Replay.

Section Program.
  Variables (I : market) (work : solved).

  Definition is_infeasible : bool := if found work then false else true.

  Definition is_best (M : matching) : bool :=
    match found work with
    | Some best => is_same I best M
    | None => false
    end.

  (** The solver has tested its own answer, so that one needs no second test. *)
  Definition is_stable (M : matching) : bool :=
    is_best M || Decide.is_stable I (no_ties I) (all_places work) Weak M.

  (** The rotations may come in any order, each written in cyclic order from any of its pairs. *)
  Definition is_closed_set (claimed : list cycle) : bool :=
    match replay (all_places work) (length claimed) (at_M0 work) (map from_lowest claimed) with
    | Some M => is_best M
    | None => false
    end.

  (** A whole answer: a matching or "there is none", and perhaps the closed set. *)
  Definition is_right (answer : option matching) (claimed : option (list cycle)) : bool :=
    match answer, claimed with
    | Some M, Some set => is_best M && is_closed_set set
    | Some M, None => is_best M
    | None, Some (_ :: _) => false
    | None, _ => is_infeasible
    end.
End Program.

Section Correct.
  Context {I : market} {wf : well_formed I} (Q P : list couple).

  Let work := work_out I Q P.

  Theorem is_infeasible_spec : is_infeasible work = true <-> forall M, ~ solution I Q P M.
  Proof.
    pose proof (solve_correct I Q P wf) as solves. unfold is_infeasible, solve in *. fold work in solves.
    destruct (found work) as [best|]; [|easy]. split; [easy|]. intros none. destruct (none best), solves. assumption.
  Qed.

  Lemma best_same {M M'} : same M M' -> best_solution I Q P M -> best_solution I Q P M'.
  Proof.
    intros agree [[HM Hmeets] is_top]. split; [exact (conj (stable_same agree HM) (meets_same agree Hmeets))|].
    intros other solves p. rewrite <- agree. now apply is_top.
  Qed.

  Theorem is_best_spec M : @confined I M -> is_best I work M = true <-> best_solution I Q P M.
  Proof.
    intros inside. pose proof (solve_correct I Q P wf) as solves. unfold is_best, solve in *. fold work in solves.
    destruct (found work) as [best|]; [|split; [easy | now intros [[]%solves _]]].
    pose proof solves as [[Hbest _] is_top]. rewrite (is_same_confined (stable_confined Hbest) inside). split.
    - intros agree. exact (best_same agree solves).
    - intros [HM also_top]. apply (dominates_antisym Hbest (proj1 HM)); [now apply is_top | apply also_top, solves].
  Qed.

  Theorem is_stable_spec M : @confined I M -> is_stable I work M = true <-> stable I M.
  Proof.
    intros inside. unfold is_stable. rewrite orb_true_iff, (is_best_spec M inside).
    rewrite <- (stableb_spec I M wf inside) at 1. split; [|now right].
    intros [[[HM _] _] | tested]; [now apply stableb_spec | exact tested].
  Qed.

  Lemma can_lead_from_M0 S M : @can_lead I (first_matching I) S M <-> NoDup S /\ corresponds I S M.
  Proof.
    pose proof first_matching_is_M0 as H0. split.
    - intros (sequence & all & Hleads). split; [rewrite <- all; exact (leads_distinct (proj1 H0) Hleads)|].
      exists (first_matching I), sequence. split; [assumption|]. split; [|assumption]. intros pi. now rewrite all.
    - intros [no_twice [HM members]%corresponds_iff]. destruct (reached_from_M0 H0 HM) as [sequence Hleads].
      exists sequence. split; [|assumption]. apply (NoDup_Permutation (leads_distinct (proj1 H0) Hleads) no_twice).
      intros pi. now rewrite members, (leads_from_M0 pi H0 Hleads).
  Qed.

  Theorem is_closed_set_spec claimed (S := map from_lowest claimed) :
    is_closed_set I work claimed = true <-> NoDup S /\ minimal_closed_set I Q P S.
  Proof.
    assert (replays : forall target,
      (exists M, replay (all_places work) (length claimed) (at_M0 work) S = Some M /\ same M target) <->
      NoDup S /\ corresponds I S target).
    { intros target. rewrite <- can_lead_from_M0.
      apply replay_spec; [apply unconstrained_tracks | apply first_matching_is_M0 | apply map_length]. }
    unfold is_closed_set. fold S. rewrite minimal_iff_best. destruct (replay _ _ _ S) as [M|].
    - destruct (proj1 (replays M)) as [no_twice HS]; [now exists M|].
      rewrite (is_best_spec M (stable_confined (corresponds_stable HS))). split; [eauto|].
      intros (_ & best & Hbest & is_top). revert is_top. now apply best_same, (corresponds_one_to_one Hbest HS).
    - split; [easy|]. intros (no_twice & best & Hbest & _).
      now destruct (proj2 (replays best) (conj no_twice Hbest)) as (M & [=] & _).
  Qed.

  Theorem is_right_spec answer claimed : (forall M, answer = Some M -> @confined I M) ->
    is_right I work answer claimed = true <->
    match answer with
    | Some M => best_solution I Q P M /\
                forall set, claimed = Some set -> let S := map from_lowest set in NoDup S /\ minimal_closed_set I Q P S
    | None => (forall M, ~ solution I Q P M) /\ (claimed = None \/ claimed = Some [])
    end.
  Proof.
    intros inside. unfold is_right. destruct answer as [M|].
    - rewrite <- (is_best_spec M (inside M eq_refl)). destruct claimed as [set|]; [|now split].
      rewrite andb_true_iff, is_closed_set_spec. apply and_iff_compat_l. split; [now intros ? ? [= <-] | auto].
    - rewrite <- is_infeasible_spec. destruct claimed as [[|pi rest]|]; intuition congruence.
  Qed.
End Correct.
