(** Everything that is proved, in the order of the paper: Dias and Szwarcfiter, "Casamentos Estáveis com Casais
    Forçados e Casais Proibidos". The solver and the judges come last.

    Read Spec.v first. The other words used here are defined in five more files without proofs: Ties.v (stability with
    ties), Roommates.v, paper/Conditions.v (the conditions of Theorems 5, 8 and 9, and the classic model),
    paper/Figure7.v (the algorithm) and paper/Instances.v (I8, its figures, and the counterexamples).

    [Theorem name I M : ...] is about every I and every M, and [(Q := ...)] there gives a name to one value.
    [exists!] is "there is exactly one". Coq checks what stands between [Proof] and [Qed], so skip it: it only
    names the file that has the argument.

    The model. A theorem that assumes only [well_formed I] holds with incomplete lists, one-sided entries, unequal
    sides and any capacities. None of the paper's results stated here needs the classic model. It is assumed three
    times, only to show that our words then mean the paper's; and the counterexamples lie within it.

    The algorithm is right. Section 5 has Q checked first, and [figure_7_if_forced] proves Figure 7, unchanged, under
    that condition. The theorems marked REFUTED come to three slips: a sign in Theorem 5, the wording of Theorem 9 (ii),
    and an entry of Figure 6. All but two of them rest on that sign, which may be our copy's and not the authors'.

    Not proved: Theorem 6 and every other cost, the bound of n(n-1)/2 rotations, what section 2 says of the
    irreducible matchings, and the graph G. The audit tests those. *)

From Coq Require Import List NArith Permutation.
Import ListNotations.

(** The files with proofs are loaded but not opened, here and in those five, so none of them can change what a word
    means. A word that comes from one of them is written with its file's name, as in [Solver.solve]. *)
From StableFP Require Decide Input Solver Lattice Descent Elimination FindRotations Sequences Chains Enumeration Poset
  Pairs Constraints Theorem9 Witness Preprocessing Figure7Correct Judge Verdict Classic Examples Refutations
  OddCycle Pairing.
From StableFP Require Import Spec Ties Roommates Conditions Figure7 Instances.

(** * Section 1: stable marriages *)

(** On the classic model, "stable" is the paper's: a bijection in which no man and woman prefer each other to
    their partners. *)
Theorem classic_stable I M : well_formed I -> classic I ->
  stable I M <-> marriage I M /\ ~ exists p r, proposer_prefers I p (Some r) (M p) /\ prefers_to_partner I M r p.
Proof. intros wf Hclassic. exact (Classic.classic_stable_iff Hclassic M). Qed.

(** Gale and Shapley: there is always a stable matching. *)
Theorem stable_matching_exists I : well_formed I -> exists M, stable I M.
Proof. exact (Solver.stable_matching_exists I). Qed.

(** * Section 2: the lattice and the rotations *)

(** M0 and Mz exist. And what the proposers lose the receivers gain: if M dominates M', a receiver fills as many seats
    in both, and prefers anyone whom it holds in M' to anyone whom it has lost since M. So M0 is the receivers'
    worst, and Mz their best. *)
Theorem extremes I : well_formed I ->
  (exists M0 Mz, is_M0 I M0 /\ is_Mz I Mz) /\
  forall M M' r, stable I M -> stable I M' -> dominates I M M' ->
    load I M r = load I M' r /\
    forall lost held, M lost = Some r -> M' lost <> Some r -> M' held = Some r -> receiver_prefers I r held lost.
Proof.
  intros wf. split; [exact Chains.extremes_exist|]. intros M M' r HM HM' Hdominates.
  exact (conj (Lattice.same_loads HM HM' r) (Descent.receivers_gain HM HM' Hdominates r)).
Qed.

(** On the classic model: if M dominates M', no woman prefers her husband in M to her husband in M'. *)
Theorem classic_women_gain I M M' r p q : well_formed I -> classic I ->
  stable I M -> stable I M' -> dominates I M M' -> M p = Some r -> M' q = Some r -> ~ receiver_prefers I r p q.
Proof. intros wf Hclassic. exact (Classic.women_gain Hclassic M M' r p q). Qed.

(** Giving each man the better, or the worse, of his partners in two stable matchings gives a stable matching. *)
Theorem meet_and_join I M M' : well_formed I -> stable I M -> stable I M' ->
  stable I (meet I M M') /\ stable I (join I M M').
Proof. intros wf HM HM'. exact (conj (Lattice.meet_stable HM HM') (Lattice.join_stable HM HM')). Qed.

(** On the classic model, "next" is the paper's: s(p) is the first woman on his list who prefers him to her
    partner, and prox(p) is that partner. *)
Theorem classic_next I M p s prox : well_formed I -> classic I -> stable I M ->
  next I M p (prox, s) <->
  prefers_to_partner I M s p /\
  (forall r, prefers_to_partner I M r p -> ~ proposer_prefers I p (Some r) (Some s)) /\
  M prox = Some s.
Proof. intros wf Hclassic. exact (Classic.classic_next_iff Hclassic M p prox s). Qed.

(** Theorem 1. In a stable matching other than Mz, at least one rotation is exposed. *)
Theorem theorem_1 I Mz M : well_formed I -> is_Mz I Mz -> stable I M -> ~ same M Mz -> exists pi, exposed I M pi.
Proof. intros wf. exact Chains.exposed_unless_Mz. Qed.

(** M/π is stable, and the steps between consecutive stable matchings are exactly these eliminations. *)
Theorem consecutive_iff_elimination I M M' : well_formed I -> stable I M ->
  consecutive I M M' <-> exists pi, exposed I M pi /\ same (eliminate M pi) M'.
Proof. intros wf. exact Chains.consecutive_is_elimination. Qed.

(** Theorem 2. Every stable matching comes from M0 by a sequence of eliminations, and all the sequences from M0 to
    it have exactly the same rotations. [Permutation] is "the same entries, in some order". *)
Theorem theorem_2 I M0 M : well_formed I -> is_M0 I M0 -> stable I M ->
  (exists sequence, leads I M0 sequence M) /\
  forall one other, leads I M0 one M -> leads I M0 other M -> Permutation one other.
Proof.
  intros wf H0 HM. split; [exact (Chains.reached_from_M0 H0 HM)|].
  intros one other. exact (Sequences.leads_permutation (proj1 H0)).
Qed.

(** Theorem 3. (i) A pair is stable if and only if it is in Mz or in some rotation; equivalently, it is in M0 or
    some rotation makes it. (ii) A pair is fixed if and only if it is in M0 and in Mz; equivalently, it is in M0 and
    in no rotation. *)
Theorem theorem_3 I M0 Mz x : well_formed I -> is_M0 I M0 -> is_Mz I Mz ->
  (stable_pair I x <-> married Mz x \/ exists pi, rotation I pi /\ In x pi) /\
  (stable_pair I x <-> married M0 x \/ exists pi, rotation I pi /\ In x (made pi)) /\
  (fixed_pair I x <-> married M0 x /\ married Mz x) /\
  (fixed_pair I x <-> married M0 x /\ ~ exists pi, rotation I pi /\ In x pi).
Proof. intros wf H0 Hz. exact (Pairs.stable_and_fixed_pairs x H0 Hz). Qed.

(** The matchings along a maximal chain hold every stable pair. *)
Theorem chain_holds_stable_pairs I M0 Mz chain x : well_formed I -> is_M0 I M0 -> is_Mz I Mz ->
  leads I M0 chain Mz -> stable_pair I x ->
  exists front back M, chain = front ++ back /\ leads I M0 front M /\ married M x.
Proof. intros wf. exact Pairs.chain_holds_stable_pairs. Qed.

(** There is a maximal chain, so "in every maximal chain" is not idle; and each has every rotation. *)
Theorem maximal_chains I : well_formed I ->
  (exists chain, maximal_chain I chain) /\ forall chain pi, maximal_chain I chain -> In pi chain <-> rotation I pi.
Proof. intros wf. exact (conj (ex_intro _ _ Chains.all_rotations_chain) (@Chains.maximal_chain_members I wf)). Qed.

(** "a comes first in every maximal chain" is the order that the rotations inherit from the lattice: a ⪯ b exactly
    when no stable matching is reached with b and without a. *)
Theorem precedence I a b : well_formed I -> rotation I a -> rotation I b ->
  precedes_or_is I a b <-> forall S M, corresponds I S M -> In b S -> In a S.
Proof. intros wf. exact Poset.precedes_iff_needed. Qed.

(** ⪯ is a partial order on the rotations, and ≺ is ⪯ between different ones. *)
Theorem partial_order I a b c : well_formed I ->
  (rotation I a -> precedes_or_is I a a) /\
  (precedes_or_is I a b -> precedes_or_is I b a -> a = b) /\
  (precedes_or_is I a b -> precedes_or_is I b c -> precedes_or_is I a c) /\
  (precedes I a b <-> precedes_or_is I a b /\ a <> b).
Proof.
  intros wf. exact (conj Poset.precedes_or_is_refl (conj Poset.precedes_or_is_antisym
                   (conj Poset.precedes_or_is_trans (Poset.precedes_iff a b)))).
Qed.

(** Theorem 4. The closed sets of rotations and the stable matchings correspond one to one. Also, one matching
    dominates another exactly when its set lies within the other's. *)
Theorem theorem_4 I : well_formed I ->
  (forall S, closed I S <-> exists M, corresponds I S M) /\
  (forall M, stable I M <-> exists S, corresponds I S M) /\
  (forall S M S' M', corresponds I S M -> corresponds I S' M' ->
     (same M M' <-> same_set S S') /\ (dominates I M M' <-> incl S S')).
Proof. exact (@Poset.closed_sets_are_matchings I). Qed.

(** * Section 3: forced pairs *)

(** Exactly one rotation, γ, makes a stable pair, unless it is in M0. Exactly one, θ, breaks it, unless it is in Mz.
    In those cases none does. *)
Theorem gamma_and_theta_unique I M0 Mz x : well_formed I -> is_M0 I M0 -> is_Mz I Mz -> stable_pair I x ->
  (~ married M0 x -> exists! pi, gamma I x pi) /\ (married M0 x -> forall pi, ~ gamma I x pi) /\
  (~ married Mz x -> exists! pi, theta I x pi) /\ (married Mz x -> forall pi, ~ theta I x pi).
Proof.
  intros wf H0 Hz Hx. exact (conj (Pairs.gamma_exists_uniquely H0 Hx) (conj (Pairs.no_gamma_in_M0 H0)
                            (conj (Pairs.theta_exists_uniquely Hz Hx) (Pairs.no_theta_in_Mz Hz)))).
Qed.

(** Theorem 5, corrected. Q is a stable set if and only if (i) each of its pairs is stable, and (ii) it has no pairs
    x and y with θ(x) ⪯ γ(y). *)
Theorem theorem_5_corrected I Q : well_formed I -> forced_set I Q <-> theorem_5_conditions I (precedes_or_is I) Q.
Proof. intros wf. exact (Constraints.forced_set_iff Q). Qed.

(** Theorem 5 as printed has ≺ for ⪯. The paper does not define the sign; we take it to be strict, since the paper
    uses both. It looks like a misprint: the proof of Theorem 9 has ⪯ in this very condition. The "only if" is true. *)
Theorem theorem_5_only_if I Q : well_formed I -> forced_set I Q -> theorem_5_conditions I (precedes I) Q.
Proof. intros wf. exact (Constraints.forced_set_only_if Q). Qed.

(** REFUTED: its "if". With n = 2, Q = (1,1) (1,2) meets the printed conditions, and is not a stable set. *)
Theorem theorem_5_refuted (Q := [(1, 1); (1, 2)]%positive) :
  well_formed two /\ classic two /\ theorem_5_conditions two (precedes two) Q /\ ~ forced_set two Q.
Proof. exact (conj Refutations.two_well_formed (conj Refutations.two_classic Refutations.theorem_5_fails_on_two)). Qed.

(** REFUTED: the same, even if nobody is in Q twice. Here n = 3. *)
Theorem theorem_5_distinct_refuted (Q := [(1, 1); (2, 3)]%positive) :
  well_formed three /\ classic three /\ theorem_5_conditions three (precedes three) Q /\ ~ forced_set three Q.
Proof.
  exact (conj Refutations.three_well_formed (conj Refutations.three_classic Refutations.theorem_5_fails_on_three)).
Qed.

(** * Section 4: forced and forbidden pairs *)

(** Lemma 7. A pair is a forbidden pair (some stable matching lacks it) if and only if it is not fixed. *)
Theorem lemma_7 I x : well_formed I -> (exists M, stable I M /\ ~ married M x) <-> ~ fixed_pair I x.
Proof. intros wf. exact (Pairs.forbidden_iff_not_fixed x). Qed.

(** Theorem 8. P is a set of forbidden pairs if and only if (i) none of its pairs is fixed, and (ii) some closed set
    has the θ of each pair of P that is in M0, and of each other pair of P whose γ it has. *)
Theorem theorem_8 I M0 P : well_formed I -> is_M0 I M0 ->
  forbidden_set I P <-> (forall x, In x P -> ~ fixed_pair I x) /\ exists S, closed I S /\ theorem_8_ii I M0 P S.
Proof. intros wf H0. exact (Constraints.forbidden_set_iff_in_full H0 P). Qed.

(** Its condition (i) can be left out. *)
Theorem theorem_8_without_i I M0 P : well_formed I -> is_M0 I M0 ->
  forbidden_set I P <-> exists S, closed I S /\ theorem_8_ii I M0 P S.
Proof. intros wf H0. exact (Constraints.forbidden_set_iff H0 P). Qed.

(** Theorem 9. Let Q be a set of forced pairs and P one of forbidden pairs. A stable matching satisfies both if and
    only if some closed set (i) satisfies Q, and meets (ii). It holds with (i) as the paper's proof reads it, and
    with the stronger reading. *)
Theorem theorem_9 I M0 Q P : well_formed I -> is_M0 I M0 -> forced_set I Q -> forbidden_set I P ->
  ((exists M, solution I Q P M) <-> exists S, closed I S /\ theorem_9_conditions I M0 Q P S) /\
  ((exists M, solution I Q P M) <-> exists S, closed I S /\ keeps_all I M0 Q S /\ theorem_9_ii I M0 Q P S).
Proof.
  intros wf H0 HQ HP.
  exact (conj (Theorem9.solution_iff_conditions H0 Q P HQ HP) (Theorem9.solution_iff_strong_conditions H0 Q P HQ HP)).
Qed.

(** There is a minimal closed set exactly when there is a solution, and it is the set of the proposers' best. *)
Theorem minimal_is_best I Q P : well_formed I ->
  ((exists M, solution I Q P M) <-> exists S, minimal_closed_set I Q P S) /\
  (forall S, minimal_closed_set I Q P S <-> exists M, corresponds I S M /\ best_solution I Q P M).
Proof. intros wf. exact (conj (Witness.minimal_exists Q P) (Judge.minimal_iff_best Q P)). Qed.

(** The proof of Theorem 9 takes as its witness the least closed set that meets (i) and (ii). If Q has a pair, that is
    the minimal closed set. So it exists when there is a solution, and its matching is the best one. *)
Theorem theorem_9_witness_if_forced I M0 Q P S : well_formed I -> is_M0 I M0 -> Q <> [] -> forced_set I Q ->
  least_closed I (theorem_9_conditions I M0 Q P) S <-> minimal_closed_set I Q P S.
Proof. intros wf H0. exact (Witness.witness_is_minimal H0 Q P S). Qed.

(** REFUTED: that witness, when Q is empty. With n = 2 and P = (1,1), the least set is empty, and its matching holds
    (1,1). The two readings of (i) are the same here. This is a slip in the wording of (ii): the proof goes on to
    use (ii) for each pair of P alone, and the theorem is true. *)
Theorem theorem_9_witness_refuted (P := [(1, 1)]%positive) (M0 := wives [1; 2]%positive) :
  well_formed two /\ classic two /\ is_M0 two M0 /\ forced_set two [] /\ forbidden_set two P /\
  least_closed two (theorem_9_conditions two M0 [] P) [] /\ corresponds two [] M0 /\ ~ meets [] P M0.
Proof. exact (conj Refutations.two_well_formed (conj Refutations.two_classic Refutations.witness_fails_on_two)). Qed.

(** Corrected, with the stronger (i), and Theorem 8 (ii) for (ii): the least set is the minimal one, for any Q. *)
Theorem theorem_9_witness_corrected I M0 Q P S : well_formed I -> is_M0 I M0 ->
  least_closed I (fun S => keeps_all I M0 Q S /\ theorem_8_ii I M0 P S) S <-> minimal_closed_set I Q P S.
Proof. intros wf H0. exact (Witness.corrected_witness_is_minimal H0 Q P S). Qed.

(** Also from the proof: under either reading, each maximal rotation of the least set is a γ of Q or a θ of P. *)
Theorem theorem_9_maximal I M0 Q P S pi : well_formed I -> is_M0 I M0 ->
  least_closed I (theorem_9_conditions I M0 Q P) S \/
  least_closed I (fun S => keeps_all I M0 Q S /\ theorem_9_ii I M0 Q P S) S ->
  maximal_in I S pi -> (exists y, In y Q /\ gamma I y pi) \/ (exists x, In x P /\ theta I x pi).
Proof. intros wf _. exact Witness.maximal_is_needed. Qed.

(** * Section 5: algorithm FP *)

(** The figure's input, M0 and the order Π, exists for every market. *)
Theorem poset_exists I : well_formed I -> exists Pi, is_poset_of I Pi.
Proof. intros wf. exact (ex_intro _ _ Preprocessing.preprocess_correct). Qed.

(** Figure 7, corrected. After Q is tested by the corrected Theorem 5, the figure ends, in at most one round for each
    pair of P. It returns the minimal closed set that satisfies Q and P, or rightly says that there is no solution. *)
Theorem figure_7_corrected I Pi Q P : well_formed I -> is_poset_of I Pi -> right_outcome I Q P (as_corrected Pi Q P).
Proof. intros wf HPi. exact (Figure7Correct.as_corrected_right HPi Q P). Qed.

(** So the figure's own steps are right, whenever Q really is a set of forced pairs. *)
Theorem figure_7_if_forced I Pi Q P : well_formed I -> is_poset_of I Pi -> forced_set I Q ->
  right_outcome I Q P (algorithm_FP Pi Q P).
Proof. intros wf HPi. exact (Figure7Correct.right_if_forced HPi Q P). Qed.

(** REFUTED: Figure 7 after Q is tested by Theorem 5 as printed. This is Theorem 5's error again, and not a second
    one. With n = 3, Q = (1,1) (2,3) and P empty, it returns a set, though there is no solution. *)
Theorem figure_7_refuted (Q := [(1, 1); (2, 3)]%positive) :
  well_formed three /\ classic three /\
  exists Pi S, is_poset_of three Pi /\ as_printed Pi Q [] = Found S /\ forall M, ~ solution three Q [] M.
Proof.
  exact (conj Refutations.three_well_formed (conj Refutations.three_classic Refutations.figure_7_fails_on_three)).
Qed.

(** * The paper's instance I8

    These are computed from the definitions. They show that the definitions give the paper's own figures, and that
    the hypotheses above can be met. *)

Section I8.
Local Open Scope positive_scope.

(** Figure 1 is an instance of the classic model. *)
Theorem figure_1 : well_formed I8 /\ classic I8.
Proof. exact (conj Examples.I8_well_formed Examples.I8_classic). Qed.

(** Figure 2. Its matchings are stable, M0 and Mz are the extremes, M1 ∧ M2 = M0, and M1 ∨ M2 = M4. *)
Theorem figure_2 :
  is_M0 I8 M_0 /\ is_Mz I8 M_z /\ stable I8 M_1 /\ stable I8 M_2 /\ stable I8 M_4 /\
  same (meet I8 M_1 M_2) M_0 /\ same (join I8 M_1 M_2) M_4.
Proof. exact (conj Examples.I8_M0 (conj Examples.I8_Mz Examples.I8_meet_and_join)). Qed.

(** Figure 3. I8 has exactly these ten rotations. *)
Theorem figure_3 pi : rotation I8 pi <-> In pi [pi1; pi2; pi3; pi4; pi5; pi6; pi7; pi8; pi9; pi10].
Proof. exact (Examples.I8_rotations pi). Qed.

(** Section 2 lists the rotations of every maximal chain; in the order printed, they are one. It also names a closed
    set. *)
Theorem example_chain :
  maximal_chain I8 [pi1; pi2; pi5; pi3; pi4; pi7; pi6; pi8; pi9; pi10] /\ closed I8 [pi1; pi2; pi3; pi4; pi5].
Proof. exact (conj Examples.I8_chain Examples.I8_closed). Qed.

(** REFUTED: Figure 6's entry θ(8,7) = π3. *)
Theorem figure_6_refuted : ~ theta I8 (8, 7) pi3.
Proof. exact Examples.I8_misprint. Qed.

(** Figure 6, with θ(8,7) = π4, lists exactly the stable pairs, each with its γ and θ. *)
Theorem figure_6_corrected :
  (forall x, stable_pair I8 x <-> In x (map (fun '(x, _, _) => x) figure_6_rows)) /\
  (forall x g t, In (x, g, t) figure_6_rows ->
     forall pi, (gamma I8 x pi <-> g = Some pi) /\ (theta I8 x pi <-> t = Some pi)).
Proof. exact (conj Examples.I8_stable_pairs Examples.I8_gamma_theta). Qed.

(** Q = (1,5) (2,8) (6,6) is not a stable set, since θ(6,6) = π3 ≺ π4 = γ(1,5). *)
Theorem example_1 :
  ~ forced_set I8 [(1, 5); (2, 8); (6, 6)] /\ theta I8 (6, 6) pi3 /\ precedes I8 pi3 pi4 /\ gamma I8 (1, 5) pi4.
Proof. exact Examples.I8_query_1. Qed.

(** Q' = (1,5) (2,8) (6,4) gives M19, with π1 to π6 and π8. *)
Theorem example_2 (Q := [(1, 5); (2, 8); (6, 4)]) (T := [pi1; pi2; pi3; pi4; pi5; pi6; pi8]) :
  minimal_closed_set I8 Q [] T /\ corresponds I8 T M_19 /\ best_solution I8 Q [] M_19.
Proof. exact Examples.I8_query_2. Qed.

(** P = (1,1) (1,5) (2,1) (2,8) is not a set of forbidden pairs. Its first three need π1, π4 and π9, and so π8, which
    precedes π9. But π8 is γ(2,8), and that pair has no θ. *)
Theorem example_3 :
  ~ forbidden_set I8 [(1, 1); (1, 5); (2, 1); (2, 8)] /\
  (forall S, satisfies I8 [] [(1, 1); (1, 5); (2, 1)] S -> incl [pi1; pi4; pi9; pi8] S) /\
  precedes I8 pi8 pi9 /\ gamma I8 (2, 8) pi8 /\ forall pi, ~ theta I8 (2, 8) pi.
Proof. exact Examples.I8_query_3. Qed.

(** P' = (1,1) (1,5) (2,1) (3,3) gives M21, with π1 to π9. *)
Theorem example_4 (P := [(1, 1); (1, 5); (2, 1); (3, 3)]) (T := [pi1; pi2; pi3; pi4; pi5; pi6; pi7; pi8; pi9]) :
  minimal_closed_set I8 [] P T /\ corresponds I8 T M_21 /\ best_solution I8 [] P M_21.
Proof. exact Examples.I8_query_4. Qed.

(** Outside the classic model too, a market can be well formed and have a rotation. *)
Theorem example_with_capacities :
  well_formed schools /\ forall pi, rotation schools pi <-> In pi [[(2, 1); (3, 2)]].
Proof. exact (conj Examples.schools_well_formed Examples.schools_rotations). Qed.

End I8.

(** * The extracted program

    Every function in Coq ends, so each of these is totally correct. *)

(** The market built from a request's lists has just those agents, lists and capacities: [entry d l a] is entry
    number a of l, or d past its end. The check of the lists passes exactly when the market is well formed. A
    matching built from a list of lots gives each proposer his entry. *)
Theorem input_correct wishes rankings capacities (I := Input.market_of wishes rankings capacities) :
  (forall a, (In a (proposers I) <-> Pos.to_nat a <= length wishes) /\
             (In a (receivers I) <-> Pos.to_nat a <= length rankings) /\
             choices I a = Input.entry [] wishes a /\ ranking I a = Input.entry [] rankings a /\
             seats I a = Input.entry 0%N capacities a) /\
  (Input.well_formedb wishes rankings = true <-> well_formed I) /\
  (forall lots p, Input.matching_of lots p = Input.entry None lots p).
Proof.
  exact (conj (Input.market_of_faithful _ _ _) (conj (Input.well_formedb_spec _ _ _) (Input.get_numbered None))).
Qed.

(** The solver returns the proposers' best stable matching that meets Q and P, or rightly says that there is none. *)
Theorem solver_correct I Q P : well_formed I ->
  match Solver.solve I Q P with
  | Some M => best_solution I Q P M
  | None => forall M, ~ solution I Q P M
  end.
Proof. exact (Solver.solve_correct I Q P). Qed.

(** The judge of a sequence accepts it exactly when it leads from M0 to that matching. As everywhere, a rotation
    is written from its lowest proposer; the driver applies [from_lowest], below, to what it is given. *)
Theorem judge_sequence_correct I M0 Q P sequence : well_formed I -> is_M0 I M0 ->
  Judge.judge_sequence I Q P sequence = true <-> exists M, best_solution I Q P M /\ leads I M0 sequence M.
Proof. intros wf. exact (Judge.judge_sequence_from_M0 Q P sequence). Qed.

(** The other judges share one run of the solver, [work]. Each accepts its claim exactly when it is true: that there
    is no solution; and, of a matching that matches none but the market's proposers, that it is stable, or is the
    proposers' best solution. *)
Theorem judges_correct I Q P (work := Solver.work_out I Q P) : well_formed I ->
  (Verdict.is_infeasible work = true <-> forall M, ~ solution I Q P M) /\
  forall M, (forall p r, M p = Some r -> In p (proposers I)) ->
    (Verdict.is_stable I work M = true <-> stable I M) /\ (Verdict.is_best I work M = true <-> best_solution I Q P M).
Proof.
  intros wf. split; [exact (Verdict.is_infeasible_spec Q P)|].
  intros M inside. exact (conj (Verdict.is_stable_spec Q P M inside) (Verdict.is_best_spec Q P M inside)).
Qed.

(** The judge of a set takes the rotations in any order, each written from any of its pairs. It accepts them exactly
    when, written from their lowest proposers, they are the minimal closed set, with none given twice. *)
Theorem judge_closed_set_correct I Q P claimed (S := map Exposed.from_lowest claimed) : well_formed I ->
  Verdict.is_closed_set I (Solver.work_out I Q P) claimed = true <-> NoDup S /\ minimal_closed_set I Q P S.
Proof. intros wf. exact (Verdict.is_closed_set_spec Q P claimed). Qed.

(** The judge of a whole answer. It accepts a matching that is the proposers' best solution, if any rotations beside
    it are its closed set; and a true "there is none", with no rotations beside it. It accepts nothing else. *)
Theorem judge_answer_correct I Q P answer claimed : well_formed I ->
  (forall M, answer = Some M -> forall p r, M p = Some r -> In p (proposers I)) ->
  Verdict.is_right I (Solver.work_out I Q P) answer claimed = true <->
  match answer with
  | Some M => best_solution I Q P M /\
              forall set, claimed = Some set ->
                let S := map Exposed.from_lowest set in NoDup S /\ minimal_closed_set I Q P S
  | None => (forall M, ~ solution I Q P M) /\ (claimed = None \/ claimed = Some [])
  end.
Proof. intros wf. exact (Verdict.is_right_spec Q P answer claimed). Qed.

(** [from_lowest] only turns a cycle, until its lowest proposer is first. *)
Theorem from_lowest_correct pi :
  (exists front back, pi = front ++ back /\ Exposed.from_lowest pi = back ++ front) /\
  (pi <> [] -> lowest_first (Exposed.from_lowest pi)).
Proof. exact (conj (Exposed.from_lowest_shifts pi) (Exposed.from_lowest_first pi)). Qed.

(** The test of stability is the definition, for a matching that matches none but the market's proposers. *)
Theorem stable_test_correct I M : well_formed I -> (forall p r, M p = Some r -> In p (proposers I)) ->
  Decide.stableb I M = true <-> stable I M.
Proof. exact (Decide.stableb_spec I M). Qed.

(** So are the tests of weak, strong and super-stability. *)
Theorem tied_test_correct I T kind M : well_formed I -> (forall p r, M p = Some r -> In p (proposers I)) ->
  Decide.tied_stableb I T kind M = true <-> tied_stable I T kind M.
Proof. exact (Decide.is_stable_spec I T kind M). Qed.

(** Each kind implies the weaker ones. If every entry has a tier of its own, each is plain stability. *)
Theorem kinds_of_stability I M : well_formed I ->
  (forall T, (tied_stable I T Super M -> tied_stable I T Strong M) /\
             (tied_stable I T Strong M -> tied_stable I T Weak M)) /\
  (forall kind, tied_stable I (Tiers.no_ties I) kind M <-> stable I M).
Proof.
  intros wf. exact (conj (fun T => Tiers.stabilities_nest I T M) (fun kind => Tiers.strict_stable I wf kind M)).
Qed.

(** Ties built from rows of ranks have just those ranks. An empty row stands for a list without ties. *)
Theorem tied_input_correct I proposer_rows receiver_rows a (T := Input.ties_of I proposer_rows receiver_rows) :
  let strict := Tiers.no_ties I in
  proposer_tiers T a = match Input.entry [] proposer_rows a with [] => proposer_tiers strict a | row => row end /\
  receiver_tiers T a = match Input.entry [] receiver_rows a with [] => receiver_tiers strict a | row => row end.
Proof. exact (Input.ties_of_faithful I proposer_rows receiver_rows a). Qed.

(** The test of the constraints is the definition. *)
Theorem meets_test_correct Q P M : Decide.meetsb Q P M = true <-> meets Q P M.
Proof. exact (Decide.meetsb_spec Q P M). Qed.

(** So are the test of "exposed", the list of rotations, and the test of ⪯. *)
Theorem rotation_tests_correct I : well_formed I ->
  (forall M, stable I M -> forall pi, FindRotations.is_exposed I M pi = true <-> exposed I M pi) /\
  (forall pi, In pi (Chains.all_rotations I) <-> rotation I pi) /\
  (forall a b, rotation I a -> rotation I b ->
     Poset.is_before I (Enumeration.all_stable I) a b = true <-> precedes_or_is I a b).
Proof.
  intros wf.
  exact (conj (@FindRotations.is_exposed_spec I wf) (conj Chains.all_rotations_spec (@Poset.is_before_spec I wf))).
Qed.

(** * Roommates *)

(** The test of a matching is the definition, for one that matches none but the market's people. *)
Theorem roommates_test_correct R M : well_listed R -> (forall a b, M a = Some b -> In a (people R)) ->
  Pairing.is_stable_pairing R (Pairing.index_wishes R) M = true <-> stable_pairing R M.
Proof. intros listed. exact (Pairing.is_stable_pairing_spec R listed M). Qed.

(** A stable partition with an odd cycle leaves no stable matching. *)
Theorem odd_cycle_leaves_none R after before ring :
  well_listed R -> stable_partition R after before -> odd_cycle after ring -> forall M, ~ stable_pairing R M.
Proof.
  intros listed partition is_odd M HM. exact (OddCycle.no_odd_cycle R after before M listed partition HM ring is_odd).
Qed.

(** The test of such a partition is the definition. *)
Theorem odd_partition_test_correct R after before ring : well_listed R ->
  (forall a b, after a = Some b -> In a (people R)) -> (forall a b, before a = Some b -> In a (people R)) ->
  Pairing.is_odd_partition R (Pairing.index_wishes R) after before ring = true <->
  stable_partition R after before /\ odd_cycle after ring.
Proof. intros listed. exact (Pairing.is_odd_partition_spec R listed after before ring). Qed.

(** Roommates built from lists have just those lists, and the test of them is the definition. *)
Theorem roommates_input_correct lists (R := Pairing.roommates_of lists) :
  (forall a, (In a (people R) <-> Pos.to_nat a <= length lists) /\ wishes R a = Input.entry [] lists a) /\
  (Pairing.well_listedb lists = true <-> well_listed R).
Proof. exact (conj (Pairing.roommates_of_faithful lists) (Pairing.well_listedb_spec lists)). Qed.
