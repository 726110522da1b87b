(** I8, worked out from the definitions, and one market outside the paper's model. *)

From StableFP Require Import Input solver.Solver paper.Conditions paper.Cutoffs paper.Lattice paper.Exposed
  paper.Chains paper.Enumeration paper.Poset paper.Pairs paper.Judge paper.Figure7 paper.Preprocessing
  paper.Instances paper.Evaluate.
Local Open Scope positive_scope.

#[export] Instance I8_well_formed : well_formed I8.
Proof. apply well_formedb_spec. evaluate. Qed.

Lemma I8_classic : classic I8.
Proof. apply classic_by_test. evaluate. Qed.

Ltac stable_in_I8 := apply (wives_stable _ _ _ I8_well_formed); evaluate.

Definition ten : list cycle := [pi1; pi2; pi3; pi4; pi5; pi6; pi7; pi8; pi9; pi10].

Lemma I8_rotations pi : rotation I8 pi <-> In pi ten.
Proof. apply rotations_by_test, same_set_by_test. evaluate. Qed.

(** The poset with its rotations in the paper's order, in which Figure 7 then lists its answers. *)
Definition Pi8 : poset :=
  {| top := first_matching I8; rotations := ten; before_or_is := is_before I8 (all_stable I8) |}.

Lemma Pi8_correct : is_poset_of I8 Pi8.
Proof.
  split; [exact first_matching_is_M0|split; [|exact (@is_before_spec I8 _)]].
  intros pi. symmetry. apply I8_rotations.
Qed.

(** ** Figure 2, and the chain in section 2 *)

Lemma I8_M0 : is_M0 I8 M_0.
Proof. apply no_rotations_is_M0, corresponds_by_test; [stable_in_I8|evaluate]. Qed.

Lemma I8_Mz : is_Mz I8 M_z.
Proof.
  apply (all_rotations_is_Mz (S := ten)); [|apply I8_rotations].
  apply corresponds_by_test; [stable_in_I8|evaluate].
Qed.

Lemma I8_meet_and_join :
  stable I8 M_1 /\ stable I8 M_2 /\ stable I8 M_4 /\
  same (meet I8 M_1 M_2) M_0 /\ same (join I8 M_1 M_2) M_4.
Proof.
  assert (H1 : stable I8 M_1) by stable_in_I8.
  assert (H2 : stable I8 M_2) by stable_in_I8.
  assert (H4 : stable I8 M_4) by stable_in_I8.
  do 3 (split; [assumption|]). split.
  - apply (is_same_spec (meet_stable H1 H2) (proj1 I8_M0)). evaluate.
  - apply (is_same_spec (join_stable H1 H2) H4). evaluate.
Qed.

Lemma I8_chain : maximal_chain I8 [pi1; pi2; pi5; pi3; pi4; pi7; pi6; pi8; pi9; pi10].
Proof.
  exists M_0, M_z. split; [exact I8_M0|split; [exact I8_Mz|]].
  apply (is_way_spec _ (proj1 I8_Mz) _ (proj1 I8_M0)). evaluate.
Qed.

Lemma I8_closed : closed I8 [pi1; pi2; pi3; pi4; pi5].
Proof.
  apply (corresponds_closed (M := wives [5; 4; 3; 8; 2; 7; 6; 1])).
  apply corresponds_by_test; [stable_in_I8|evaluate].
Qed.

(** ** Figure 6 *)

Definition listed_pairs : list couple := map (fun '(x, _, _) => x) figure_6_rows.

Lemma I8_gamma_theta x g t : In (x, g, t) figure_6_rows ->
  forall pi, (gamma I8 x pi <-> g = Some pi) /\ (theta I8 x pi <-> t = Some pi).
Proof.
  replace figure_6_rows with (map (fun x => (x, gamma_of Pi8 x, theta_of Pi8 x)) listed_pairs) by evaluate.
  intros (y & Hrow & _)%in_map_iff pi.
  rewrite <- (gamma_of_iff Pi8_correct), <- (theta_of_iff Pi8_correct).
  now apply pair_equal_spec in Hrow as [[-> <-]%pair_equal_spec <-].
Qed.

Lemma I8_stable_pairs x : stable_pair I8 x <-> In x listed_pairs.
Proof.
  assert (Hlisted : forallb (is_stable_pair Pi8) listed_pairs = true) by evaluate.
  assert (Hothers : forallb (fun x => implb (is_stable_pair Pi8 x) (has_pair listed_pairs x))
                      (list_prod (proposers I8) (receivers I8)) = true) by evaluate.
  rewrite forallb_forall in Hlisted, Hothers. split; [|now intros Hx%Hlisted%(is_stable_pair_iff Pi8_correct)].
  intros Hstable. apply has_pair_iff.
  apply (implb_true_iff (is_stable_pair Pi8 x)); [|now apply (is_stable_pair_iff Pi8_correct)].
  destruct x as [p r], Hstable as (M & HM & [Hr Hp]%(stable_acceptable HM)).
  exact (Hothers _ (in_prod _ _ _ _ (ranking_exist I8 _ _ _ Hp) (choices_exist I8 _ _ _ Hr))).
Qed.

Lemma I8_misprint : ~ theta I8 (8, 7) pi3.
Proof. rewrite <- (theta_of_iff Pi8_correct). vm_compute. discriminate. Qed.

(** ** The four queries *)

Lemma I8_query_1 :
  ~ forced_set I8 [(1, 5); (2, 8); (6, 6)] /\
  theta I8 (6, 6) pi3 /\ precedes I8 pi3 pi4 /\ gamma I8 (1, 5) pi4.
Proof.
  split; [|split; [|split]].
  - apply (not_forced_by_test Pi8_correct). evaluate.
  - apply (theta_of_iff Pi8_correct). evaluate.
  - apply (precedes_by_test Pi8_correct _ _ true); evaluate.
  - apply (gamma_of_iff Pi8_correct). evaluate.
Qed.

Lemma I8_query_2 (Q := [(1, 5); (2, 8); (6, 4)]) (T := [pi1; pi2; pi3; pi4; pi5; pi6; pi8]) :
  minimal_closed_set I8 Q [] T /\ corresponds I8 T M_19 /\ best_solution I8 Q [] M_19.
Proof. apply (answer_by_test Pi8_correct); [stable_in_I8|evaluate..]. Qed.

Lemma I8_query_3 :
  ~ forbidden_set I8 [(1, 1); (1, 5); (2, 1); (2, 8)] /\
  (forall S, satisfies I8 [] [(1, 1); (1, 5); (2, 1)] S -> incl [pi1; pi4; pi9; pi8] S) /\
  precedes I8 pi8 pi9 /\ gamma I8 (2, 8) pi8 /\ forall pi, ~ theta I8 (2, 8) pi.
Proof.
  split; [|split; [|split; [|split]]].
  - apply (not_forbidden_by_test Pi8_correct). evaluate.
  - destruct (outcome_by_test Pi8_correct [] [(1, 1); (1, 5); (2, 1)]
                (Found [pi1; pi2; pi3; pi4; pi5; pi6; pi7; pi8; pi9])) as [_ least]; [evaluate|].
    intros S meets pi needed. apply (least S meets). cbn in *. tauto.
  - apply (precedes_by_test Pi8_correct _ _ true); evaluate.
  - apply (gamma_of_iff Pi8_correct). evaluate.
  - intros pi breaks%(theta_of_iff Pi8_correct). vm_compute in breaks. discriminate.
Qed.

Lemma I8_query_4 (P := [(1, 1); (1, 5); (2, 1); (3, 3)]) (T := [pi1; pi2; pi3; pi4; pi5; pi6; pi7; pi8; pi9]) :
  minimal_closed_set I8 [] P T /\ corresponds I8 T M_21 /\ best_solution I8 [] P M_21.
Proof. apply (answer_by_test Pi8_correct); [stable_in_I8|evaluate..]. Qed.

(** ** Capacities *)

#[export] Instance schools_well_formed : well_formed schools.
Proof. apply well_formedb_spec. evaluate. Qed.

Lemma schools_rotations pi : rotation schools pi <-> In pi [[(2, 1); (3, 2)]].
Proof. apply rotations_by_test, same_set_by_test. evaluate. Qed.
