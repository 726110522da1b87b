(** What a judge of rotations rests on.

    A set is the minimal closed set for Q and P exactly when it corresponds to the proposers' best
    solution. So a judge can replay the claimed rotations from M0, and compare where they lead with what
    the solver finds. The judge of a sequence, here, does that by the definitions. The judge of a set,
    in judge/Replay.v, is built for large markets. *)

From Coq Require Import Permutation.
From StableFP Require Import solver.Solver paper.Cutoffs paper.Exposed paper.Elimination paper.Done
  paper.Sequences paper.FindRotations paper.Chains paper.Poset.

Definition is_same (I : market) (M M' : matching) : bool :=
  forallb (fun p => if lot_eq_dec (M p) (M' p) then true else false) (proposers I).

(** Whether the rotations, in the order given, lead from M to the target. *)
Fixpoint is_way (I : market) (M : matching) (sequence : list cycle) (target : matching) : bool :=
  match sequence with
  | [] => is_same I M target
  | pi :: rest => if is_exposed I M pi then is_way I (advance I M pi) rest target else false
  end.

(** Judges rotations in the order of their elimination, each written from its lowest proposer. *)
Definition judge_sequence (I : market) (Q P : list couple) (sequence : list cycle) : bool :=
  match solve I Q P with
  | Some best => is_way I (first_matching I) sequence best
  | None => false
  end.

Section Judge.
Context {I : market} {wf : well_formed I}.

(** ** Minimal is best *)

Lemma meets_same {Q P M M'} : same M M' -> meets Q P M -> meets Q P M'.
Proof. intros Hsame [HQ HP]. split; intros p r; rewrite <- Hsame; auto. Qed.

Lemma solution_satisfies {Q P S M} : corresponds I S M -> meets Q P M -> satisfies I Q P S.
Proof. intros HS Hmeets. split; [exact (corresponds_closed HS)|eauto]. Qed.

Theorem minimal_iff_best Q P S :
  minimal_closed_set I Q P S <-> exists M, corresponds I S M /\ best_solution I Q P M.
Proof.
  split.
  - intros [(_ & M & HS & Hmeets) Hleast]. exists M. split; [assumption|].
    split; [exact (conj (corresponds_stable HS) Hmeets)|].
    intros M' [[S' HS']%set_exists Hmeets'].
    apply (corresponds_order HS HS'), Hleast, (solution_satisfies HS' Hmeets').
  - intros (M & HS & [_ Hmeets] & Hbest). split; [exact (solution_satisfies HS Hmeets)|].
    intros S' (_ & M' & HS' & Hmeets').
    apply (corresponds_order HS HS'), Hbest, (conj (corresponds_stable HS') Hmeets').
Qed.

Lemma minimal_gives_best {Q P S M} :
  minimal_closed_set I Q P S -> corresponds I S M -> best_solution I Q P M.
Proof.
  intros (Best & HBest & [_ Hmeets] & Hdominates)%minimal_iff_best HM.
  assert (Hsame : same Best M) by now apply (corresponds_one_to_one HBest HM).
  split; [exact (conj (corresponds_stable HM) (meets_same Hsame Hmeets))|].
  intros Other HOther p. rewrite <- Hsame. now apply Hdominates.
Qed.

(** ** In the order given *)

Definition confined (M : matching) : Prop := forall p r, M p = Some r -> In p (proposers I).

Lemma stable_confined {M} : stable I M -> confined M.
Proof. intros HM p r Hp. exact (married_proposer (x := (p, r)) HM Hp). Qed.

Lemma is_same_confined {M M'} : confined M -> confined M' -> is_same I M M' = true <-> same M M'.
Proof.
  intros HM HM'. unfold is_same. rewrite forallb_forall. split.
  - intros Hlisted p. specialize (Hlisted p). destruct (lot_eq_dec (M p) (M' p)) as [|Hother]; [easy|].
    enough (In p (proposers I)) by now discriminate Hlisted.
    destruct (M p) as [r|] eqn:Hp; [exact (HM p r Hp)|].
    destruct (M' p) as [r|] eqn:Hp'; [exact (HM' p r Hp')|easy].
  - intros Hsame p _. rewrite Hsame. now destruct (lot_eq_dec _ _).
Qed.

Lemma is_same_spec {M M'} : stable I M -> stable I M' -> is_same I M M' = true <-> same M M'.
Proof. intros HM HM'. apply is_same_confined; now apply stable_confined. Qed.

Theorem is_way_spec {target} sequence : stable I target ->
  forall M, stable I M -> is_way I M sequence target = true <-> leads I M sequence target.
Proof.
  intros Htarget. induction sequence as [|pi rest IH]; intros M HM; [now apply is_same_spec|].
  cbn [is_way]. pose proof (is_exposed_spec HM pi) as Hexposed. destruct (is_exposed I M pi).
  - assert (Hpi : exposed I M pi) by now apply Hexposed.
    rewrite (IH _ (advance_stable HM Hpi)). split; [apply (leads_advance HM Hpi)|].
    intros [_ Hrest]. exact (leads_from_same (eliminate_stable HM Hpi) (advance_same HM Hpi) Hrest).
  - split; [easy|]. now intros [Hpi%Hexposed _].
Qed.

Lemma leads_to_same {M sequence A B} : stable I M -> same A B -> leads I M sequence A -> leads I M sequence B.
Proof. intros HM Hsame Hleads. rewrite <- (app_nil_r sequence). now apply (leads_app HM Hleads). Qed.

Theorem judge_sequence_spec Q P sequence :
  judge_sequence I Q P sequence = true <->
  exists M, best_solution I Q P M /\ leads I (first_matching I) sequence M.
Proof.
  unfold judge_sequence. pose proof (solve_correct I Q P wf) as Hsolved.
  destruct first_matching_is_M0 as [H0 _]. destruct (solve I Q P) as [best|].
  - pose proof Hsolved as [Hsolution Hbest]. rewrite (is_way_spec _ (proj1 Hsolution) _ H0).
    split; [eauto|]. intros (M & [HM Hbest'] & Hleads). apply (leads_to_same H0 (A := M)); [|assumption].
    apply (dominates_antisym (proj1 HM) (proj1 Hsolution)); auto.
  - split; [easy|]. now intros (M & [[]%Hsolved _] & _).
Qed.

Theorem judge_sequence_from_M0 {M0} Q P sequence : is_M0 I M0 ->
  judge_sequence I Q P sequence = true <-> exists M, best_solution I Q P M /\ leads I M0 sequence M.
Proof.
  intros H0. pose proof first_matching_is_M0 as Hfirst. rewrite judge_sequence_spec.
  split; intros (M & Hbest & Hleads); exists M; (split; [assumption|]).
  - exact (leads_from_same (proj1 Hfirst) (M0_unique Hfirst H0) Hleads).
  - exact (leads_from_same (proj1 H0) (M0_unique H0 Hfirst) Hleads).
Qed.

(** ** In any order: eliminating one of them never keeps the others from becoming exposed *)

Lemma exposed_can_go_first {M sequence target pi} :
  stable I M -> leads I M sequence target -> In pi sequence -> exposed I M pi ->
  exists rest, leads I M (pi :: rest) target.
Proof.
  intros HM Hleads Hin Hpi. pose proof (leads_stable HM Hleads) as Htarget.
  pose proof (eliminate_stable HM Hpi) as Hnext.
  destruct (leads_exists Hnext Htarget) as [rest Hrest]; [|now exists rest].
  apply (done_dominates Hnext Htarget). intros sigma Hsigma [Hold| ->]%(done_eliminate HM Hpi Hsigma).
  - exact (done_down (leads_dominates HM Hleads) Hold).
  - now apply (leads_members pi HM Hleads).
Qed.

End Judge.
