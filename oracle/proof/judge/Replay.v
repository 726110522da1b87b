(** Replaying a set of rotations, in whatever order works.

    At each turn the first that is exposed goes next. If they are given in an order of elimination that is
    always the first of all, and the time is that of passing each list twice. In another order, each turn may
    look at all that are left. *)

From Coq Require Import Permutation.
From StableFP Require Import solver.Solver paper.Cutoffs paper.Elimination paper.Sequences paper.Judge.
From StableFP Require Export judge.Tracking.

(** The first entry that passes the test, and the others. *)
Fixpoint take_first {A} (test : A -> bool) (l : list A) : option (A * list A) :=
  match l with
  | [] => None
  | a :: rest =>
      if test a then Some (a, rest)
      else option_map (fun '(found, others) => (found, a :: others)) (take_first test rest)
  end.

(** The matching that is left when all are eliminated, or [None] if they cannot be. [turns] is their number. *)
Fixpoint replay (places : table index) (turns : nat) (s : state) (waiting : list cycle) : option matching :=
  match turns with
  | O => Some (heads s)
  | S turns =>
      match take_first (exposes places s) waiting with
      | Some (pi, others) => replay places turns (rotate places s pi) others
      | None => None
      end
  end.

Lemma take_first_spec {A} (test : A -> bool) l :
  match take_first test l with
  | Some (found, others) => test found = true /\ Permutation l (found :: others)
  | None => forall a, In a l -> test a = false
  end.
Proof.
  induction l as [|a rest IH]; cbn; [easy|]. destruct (test a) eqn:Ha; [easy|].
  destruct (take_first test rest) as [[found others]|]; cbn.
  - destruct IH as [Hfound ->]. auto using perm_swap.
  - intros b [<-|Hb]; auto.
Qed.

Section Replay.
  Context {I : market} {wf : well_formed I}.

  Let places := index_rankings I (no_ties I).

  (** In some order, the rotations lead from M to the target. *)
  Definition can_lead (M : matching) (set : list cycle) (target : matching) : Prop :=
    exists sequence, Permutation sequence set /\ leads I M sequence target.

  (** Any of them that is exposed can go first. *)
  Lemma can_lead_step {M M' set pi others} target :
    stable I M -> exposed I M pi -> Permutation set (pi :: others) -> same (eliminate M pi) M' ->
    can_lead M set target <-> can_lead M' others target.
  Proof.
    intros HM Hpi parts next. pose proof (eliminate_stable HM Hpi) as Hnext. split.
    - intros (sequence & all & Hleads). rewrite parts in all.
      destruct (exposed_can_go_first (pi := pi) HM Hleads) as [rest Hrest]; [rewrite all; apply in_eq | assumption |].
      exists rest. split; [|exact (leads_from_same Hnext next (proj2 Hrest))].
      apply (Permutation_cons_inv (a := pi)). now rewrite (leads_permutation HM Hrest Hleads).
    - intros (rest & all & Hrest). exists (pi :: rest). split; [now rewrite parts, all|].
      split; [assumption|]. exact (leads_from_same (stable_same next Hnext) (same_sym next) Hrest).
  Qed.

  Theorem replay_spec target turns : forall s waiting,
    @tracks I s -> stable I (heads s) -> length waiting = turns ->
    (exists M, replay places turns s waiting = Some M /\ same M target) <-> can_lead (heads s) waiting target.
  Proof.
    induction turns as [|turns IH]; intros s waiting tracked HM counted; cbn [replay].
    { destruct waiting; [|easy]. split.
      - intros (M & [= <-] & arrived). now exists [].
      - intros (sequence & ->%Permutation_sym%Permutation_nil & arrived). eauto. }
    pose proof (take_first_spec (exposes places s) waiting) as taken. destruct (take_first _ _) as [[pi others]|].
    - destruct taken as [Hpi%(exposes_spec tracked HM) parts].
      destruct (rotate_tracks tracked HM Hpi) as [tracked' next]. rewrite (can_lead_step target HM Hpi parts next).
      apply IH; [assumption | exact (stable_same next (eliminate_stable HM Hpi)) |].
      rewrite parts in counted. now injection counted.
    - split; [now intros (M & [=] & _)|]. intros ([|pi rest] & all & Hleads); [now rewrite <- all in counted|].
      destruct Hleads as [Hpi%(exposes_spec tracked HM) _].
      rewrite taken in Hpi; [easy|]. rewrite <- all. apply in_eq.
  Qed.
End Replay.
