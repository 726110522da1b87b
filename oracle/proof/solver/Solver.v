(** The solver, and the theorems that it is right.

    It runs the machine to M0 and on with the constraints, and returns the heads if they are stable and meet
    them. They are then the proposers' best solution, since they bound every solution. If they are not a solution,
    nothing is. *)

From StableFP Require Export Decide Machine.
From StableFP Require Import Settled Invariant Termination Gaps.

(** For each proposer, the receivers that he is paired with. *)
Definition partners (pairs : list (agent * agent)) : table (list agent) :=
  fold_left (fun t '(p, r) => put t p (r :: get t p)) pairs (constant []).

Lemma in_partners pairs p r : In r (get (partners pairs) p) <-> In (p, r) pairs.
Proof.
  unfold partners. rewrite <- fold_left_rev_right, (in_rev pairs).
  induction (rev pairs) as [|[q s] rest IH]; cbn [fold_right]; [now rewrite get_constant|].
  destruct (Pos.eq_dec p q) as [<- | differ]; [rewrite get_put_same | rewrite get_put_other by assumption];
    cbn [In]; rewrite IH; intuition congruence.
Qed.

Definition barredb (forced forbidden : table (list agent)) (p r : agent) : bool :=
  member r (get forbidden p) || existsb (fun r' => negb (Pos.eqb r' r)) (get forced p).

Lemma barredb_iff Q P p r : barredb (partners Q) (partners P) p r = true <-> barred Q P p r.
Proof.
  unfold barredb, barred. rewrite orb_true_iff, <- (reflect_iff _ _ (member_spec _ _)), existsb_exists.
  setoid_rewrite negb_true_iff. setoid_rewrite Pos.eqb_neq. now setoid_rewrite in_partners.
Qed.

(** [places] must be [index_rankings I (no_ties I)]. It is passed in so that the judge can share it. *)
Definition unconstrained (I : market) (places : table index) : state := finish I places (fun _ _ => false) (start I).

Definition named (pairs : list (agent * agent)) (others : list agent) : list agent :=
  fold_left (fun l x => fst x :: l) pairs others.

(** Goes on from M0, with the proposers whom the constraints name. *)
Definition constrain (I : market) (places : table index) (Q P : list (agent * agent)) (top : state) : state :=
  finish I places (barredb (partners Q) (partners P))
    {| ahead := ahead top; desks := desks top; agenda := named Q (named P []) |}.

(** The answer, with the parts of the work that a judge uses again. *)
Record solved := { all_places : table index; at_M0 : state; found : option matching }.

Definition work_out (I : market) (Q P : list (agent * agent)) : solved :=
  let places := index_rankings I (no_ties I) in
  let top := unconstrained I places in
  let last := constrain I places Q P top in
  let M := heads last in
  {| all_places := places;
     at_M0 := top;
     found := if meetsb Q P M && leave_no_gap I places last (named Q (named P [])) then Some M else None |}.

Definition solve (I : market) (Q P : list (agent * agent)) : option matching := found (work_out I Q P).

(** The paper's M0. *)
Definition first_matching (I : market) : matching := heads (unconstrained I (index_rankings I (no_ties I))).

Lemma in_named pairs others p : In p (named pairs others) <-> In p (map fst pairs) \/ In p others.
Proof. revert others. induction pairs as [|x pairs IH]; intros others; simpl; [|rewrite IH; simpl]; tauto. Qed.

Section Solver.
  Variable I : market.
  Hypothesis wf : well_formed I.

  Let places := index_rankings I (no_ties I).

  Lemma unconstrained_ends (top := unconstrained I places) : invariant I [] [] top /\ agenda top = [].
  Proof.
    apply finish_ends; [assumption | | now apply start_invariant].
    intros p r. split; [discriminate | intros [[] | (? & [] & _)]].
  Qed.

  Variables Q P : list (agent * agent).

  Let last := constrain I places Q P (unconstrained I places).
  Let M := heads last.

  Lemma barred_are_named p r : barred Q P p r -> In p (named Q (named P [])).
  Proof. rewrite !in_named. intros [listed%(in_map fst) | (r' & listed%(in_map fst) & _)]; auto. Qed.

  Lemma constrain_ends : invariant I Q P last /\ agenda last = [].
  Proof.
    destruct unconstrained_ends as [inv idle]. unfold invariant in inv. rewrite idle in inv.
    apply (finish_ends I Q P _ wf (barredb_iff Q P)), constrain_holding; [assumption | exact barred_are_named |].
    intros p r. rewrite <- barredb_iff. destruct (barredb _ _ p r); auto.
  Qed.

  Lemma constrain_settles : sound I Q P M /\ settled I Q P M.
  Proof. destruct constrain_ends as [inv idle]. split; [apply inv | now apply idle_is_settled]. Qed.

  Lemma heads_best other : solution I Q P other -> best_solution I Q P M.
  Proof.
    intros solves. destruct constrain_settles as [is_sound is_settled].
    split; [now apply (settled_is_solution I Q P M wf is_sound is_settled other) | apply is_sound].
  Qed.

  Lemma heads_tested : meetsb Q P M && leave_no_gap I places last (named Q (named P [])) = true <-> solution I Q P M.
  Proof.
    destruct constrain_ends as [inv idle]. unfold solution, places, M.
    rewrite andb_true_iff, meetsb_spec, (leave_no_gap_spec I Q P last wf inv idle _ barred_are_named). tauto.
  Qed.
End Solver.

Theorem solve_correct I Q P :
  well_formed I ->
  match solve I Q P with
  | Some M => best_solution I Q P M
  | None => forall M, ~ solution I Q P M
  end.
Proof.
  intros wf. unfold solve, work_out. cbn [found]. pose proof (heads_tested I wf Q P) as tested. destruct (_ && _).
  - eapply heads_best; [assumption | now apply tested].
  - intros M solves. apply diff_false_true, tested, (heads_best I wf Q P M solves).
Qed.

Theorem first_matching_best I : well_formed I -> best_solution I [] [] (first_matching I).
Proof.
  intros wf. destruct (unconstrained_ends I wf) as [inv idle]. pose proof inv as [is_sound _ _ _ _ _].
  split; [|apply is_sound]. split; [|split; intros p r []].
  apply (stable_without_gaps I [] [] _ wf inv idle). intros p r [[] | (? & [] & _)].
Qed.

Theorem stable_matching_exists I : well_formed I -> exists M, stable I M.
Proof. intros wf. exists (first_matching I). now apply first_matching_best. Qed.
