(** "Stable", of every kind, and "meets" as programs, proved equal to the definitions.

    One pass over the proposers finds each receiver's load and worst tier. A second goes down each proposer's
    list, and asks a receiver's view of him only where he gains or is level. A view is [Lt] for "gains", [Eq]
    for "is level" and [Gt] for neither. *)

From StableFP Require Export Tiers.

Local Open Scope N_scope.

Definition views_block (kind : stability) (his its : comparison) : bool :=
  match kind, his, its with
  | _, Lt, Lt | (Strong | Super), Lt, Eq | (Strong | Super), Eq, Lt | Super, Eq, Eq => true
  | _, _, _ => false
  end.

(** The number beside x, if he is on the list. *)
Fixpoint beside (l row : list positive) (x : agent) : option positive :=
  match l with
  | [] => None
  | first :: rest => if Pos.eqb first x then Some (hd 1%positive row) else beside rest (tl row) x
  end.

(** Whether each entry of the list passes the test, with the number beside it. *)
Fixpoint all_beside (test : agent -> positive -> bool) (l row : list positive) : bool :=
  match l with
  | [] => true
  | first :: rest => if test first (hd 1%positive row) then all_beside test rest (tl row) else false
  end.

Record intake := { taken : N; worst : N }.

Section Test.
  Variables (I : market) (T : ties) (tiers : table index) (kind : stability) (M : matching).

  Definition take_in (intakes : table intake) (p : agent) : table intake :=
    match M p with
    | None => intakes
    | Some r =>
        let before := get intakes r in
        let tier := match lookup (get tiers r) p with Some tier => N.pos tier | None => 0 end in
        put intakes r {| taken := N.succ (taken before); worst := N.max tier (worst before) |}
    end.

  Definition survey : table intake := fold_left take_in (proposers I) (constant {| taken := 0; worst := 0 |}).

  Definition is_acceptable (p : agent) : bool :=
    match M p with
    | None => true
    | Some r => member r (choices I p) && if lookup (get tiers r) p then true else false
    end.

  Definition receiver_view (intakes : table intake) (r p : agent) : comparison :=
    match lookup (get tiers r) p with
    | None => Gt
    | Some tier => let has := get intakes r in if taken has <? seats I r then Lt else N.pos tier ?= worst has
    end.

  (** [own] is the tier of his lot, if he has one. *)
  Definition proposer_view (own : option positive) (tier : positive) : comparison :=
    match own with
    | None => Lt
    | Some own => (tier ?= own)%positive
    end.

  Definition pair_blocks (intakes : table intake) (p r : agent) (his : comparison) : bool :=
    match his with
    | Gt => false
    | _ => views_block kind his (receiver_view intakes r p) && negb (holds M r p)
    end.

  Definition own_tier (p : agent) : option positive :=
    match M p with
    | None => None
    | Some r => beside (choices I p) (proposer_tiers T p) r
    end.

  Definition is_content (intakes : table intake) (p : agent) : bool :=
    let own := own_tier p in
    all_beside (fun r tier => negb (pair_blocks intakes p r (proposer_view own tier)))
      (choices I p) (proposer_tiers T p).

  (** [tiers] must be [index_rankings I T]. It is passed in so that the solver can share it. *)
  Definition is_stable : bool :=
    let intakes := survey in
    forallb is_acceptable (proposers I) &&
    forallb (fun r => taken (get intakes r) <=? seats I r) (receivers I) &&
    forallb (is_content intakes) (proposers I).
End Test.

Definition tied_stableb (I : market) (T : ties) (kind : stability) (M : matching) : bool :=
  is_stable I T (index_rankings I T) kind M.

Definition stableb (I : market) (M : matching) : bool := tied_stableb I (no_ties I) Weak M.

Definition meetsb (Q P : list (agent * agent)) (M : matching) : bool :=
  forallb (fun '(p, r) => holds M r p) Q && forallb (fun '(p, r) => negb (holds M r p)) P.

(** * The proofs *)

Lemma nth_tl (row : list positive) k : nth k (tl row) 1%positive = nth (S k) row 1%positive.
Proof. now destruct row, k. Qed.

Lemma beside_spec l x : In x l -> forall row, beside l row x = Some (nth (rank l x) row 1%positive).
Proof.
  induction l as [|y l IH]; intros listed row; [destruct listed|]. cbn [beside rank].
  destruct (Pos.eqb_spec y x); [now destruct row|]. rewrite IH, nth_tl; [reflexivity | now destruct listed].
Qed.

Lemma all_beside_iff test l : NoDup l -> forall row,
  all_beside test l row = true <-> forall x, In x l -> test x (nth (rank l x) row 1%positive) = true.
Proof.
  induction 1 as [|y l fresh _ IH]; intros row; [easy|]. cbn [all_beside].
  assert (first : nth (rank (y :: l) y) row 1%positive = hd 1%positive row).
  { cbn [rank]. rewrite Pos.eqb_refl. now destruct row. }
  assert (later : forall x, In x l -> nth (rank (y :: l) x) row 1%positive = nth (rank l x) (tl row) 1%positive).
  { intros x listed. cbn [rank]. rewrite nth_tl. now destruct (Pos.eqb_spec y x) as [-> |]. }
  rewrite <- andb_lazy_alt, andb_true_iff, IH, <- first. split.
  - intros [passes rest] x [<- | listed]; [|rewrite later]; auto.
  - intros all. split; [|intros x listed; rewrite <- later]; auto with datatypes.
Qed.

Section Correct.
  Variables (I : market) (T : ties) (kind : stability) (M : matching).
  Hypothesis wf : well_formed I.

  Let tiers := index_rankings I T.
  Let intakes := survey I tiers M.

  Lemma is_acceptable_iff p : is_acceptable I tiers M p = true <-> forall r, M p = Some r -> acceptable I p r.
  Proof.
    unfold is_acceptable, acceptable, tiers. destruct (M p) as [r|]; [|easy].
    transitivity (In r (choices I p) /\ In p (ranking I r)); [|split; [now intros ? ? [= <-] | auto]].
    destruct (member_spec r (choices I p)); [|easy]. rewrite lookup_tier by eauto using choices_exist.
    now destruct (member_spec p (ranking I r)).
  Qed.

  Section Mutual.
    Hypothesis mutual : forall p r, M p = Some r -> acceptable I p r.

    Lemma matched_known p r : M p = Some r -> In p (proposers I) /\ In r (receivers I).
    Proof. intros [chosen listed]%mutual. eauto using choices_exist, ranking_exist. Qed.

    Lemma survey_spec r :
      get intakes r = {| taken := count (holds M r) (rev (proposers I));
                         worst := worst_tier I T M r (rev (proposers I)) |}.
    Proof.
      unfold intakes, survey. rewrite <- fold_left_rev_right.
      induction (rev (proposers I)) as [|p l IH]; [apply get_constant|].
      cbn [fold_right worst_tier]. rewrite count_cons. unfold take_in at 1, holds at 1 3.
      destruct (M p) as [own|] eqn:held; [|exact IH].
      destruct (Pos.eqb_spec own r) as [-> | differ]; [|rewrite get_put_other by congruence; exact IH].
      rewrite get_put_same, IH. unfold tiers. rewrite lookup_tier by (assumption || now apply (matched_known p)).
      destruct (member_spec p (ranking I r)) as [|[]]; [|now apply mutual]. cbn [taken worst]. f_equal. lia.
    Qed.

    Lemma taken_is_load r : taken (get intakes r) = load I M r.
    Proof.
      rewrite survey_spec. apply N.le_antisymm; apply count_le.
      - apply NoDup_rev, wf.
      - intros p _ held. split; [now apply mutual, holds_iff | assumption].
      - apply wf.
      - intros p listed held. rewrite <- in_rev. eauto using ranking_exist.
    Qed.

    Lemma fits_iff :
      forallb (fun r => taken (get intakes r) <=? seats I r) (receivers I) = true <->
      forall r, load I M r <= seats I r.
    Proof.
      rewrite forallb_forall. setoid_rewrite N.leb_le. setoid_rewrite taken_is_load. split; [|auto].
      intros fits r. apply count_by_last; [apply wf|]. intros p listed held.
      eapply N.lt_le_trans; [|now apply fits, (matched_known p), holds_iff].
      apply (count_lt p); eauto using above_listed, above_distinct, ranking_distinct. rewrite in_above. lia.
    Qed.

    Lemma proposer_view_spec p r (view := proposer_view (own_tier I T M p) (proposer_tier I T p r)) :
      (view = Lt <-> proposer_gains I T M p r) /\ (view = Eq <-> proposer_level I T M p r).
    Proof.
      unfold view, own_tier, proposer_gains, proposer_level. destruct (M p) as [own|] eqn:held.
      - rewrite beside_spec by now apply mutual. cbn [proposer_view]. rewrite Pos.compare_eq_iff.
        repeat split; eauto; [now intros [[=] | (? & [= <-] & ?)] | now intros (? & [= <-] & ?)].
      - repeat split; auto; [discriminate | now intros (? & [=] & _)].
    Qed.

    Lemma receiver_view_spec r p (view := receiver_view I tiers intakes r p) :
      acceptable I p r -> load I M r <= seats I r ->
      (view = Lt <-> receiver_gains I T M r p) /\ (view = Eq <-> receiver_level I T M r p).
    Proof.
      intros [chosen listed] fits. unfold view, receiver_view, receiver_gains, receiver_level, tiers.
      rewrite lookup_tier by eauto using choices_exist. destruct (member_spec p (ranking I r)); [|contradiction].
      rewrite taken_is_load. destruct (N.ltb_spec (load I M r) (seats I r)) as [free | full].
      { repeat split; auto; (discriminate || lia). }
      rewrite survey_spec, N.compare_lt_iff, N.compare_eq_iff. cbn [worst].
      destruct (worst_tier_spec I T M r (rev (proposers I))) as [[-> nobody] | (q & is_worst & ->)].
      - intros q held. rewrite <- in_rev. now apply (matched_known q r).
      - split; (split; [lia|]); [intros [free | (q & [held%nobody _] & _)] | intros (_ & q & [held%nobody _] & _)]; lia.
      - (* Any two worst partners tie. *)
        assert (tie : forall other, worst_partner I T M r other -> receiver_tier I T r other = receiver_tier I T r q).
        { intros other also. apply Pos.le_antisym; [apply is_worst, also | apply also, is_worst]. }
        split; split.
        + intros better. right. exists q. split; [assumption | lia].
        + intros [free | (other & same%tie & better)]; lia.
        + intros level. split; [lia|]. exists q. split; [assumption | lia].
        + intros (_ & other & same%tie & level). lia.
    Qed.

    Lemma pair_blocks_iff p r :
      In r (choices I p) -> load I M r <= seats I r ->
      pair_blocks I tiers kind M intakes p r (proposer_view (own_tier I T M p) (proposer_tier I T p r)) = true <->
      tied_blocks I T kind M p r.
    Proof.
      intros chosen fits. unfold pair_blocks, tied_blocks, acceptable.
      destruct (member_spec p (ranking I r)) as [listed | unlisted].
      - destruct (proposer_view_spec p r) as [he_gains he_is_level].
        destruct (receiver_view_spec r p (conj chosen listed) fits) as [it_gains it_is_level].
        destruct kind; rewrite <- he_gains, <- it_gains, <- ?he_is_level, <- ?it_is_level;
          clear he_gains he_is_level it_gains it_is_level;
          destruct (proposer_view _ _), (receiver_view _ _ _ r p), (holds_spec M r p); simpl; intuition congruence.
      - unfold receiver_view, tiers. rewrite lookup_tier by eauto using choices_exist.
        destruct (member_spec p (ranking I r)); [contradiction|]. now destruct kind, (proposer_view _ _).
    Qed.

    Lemma is_content_iff p :
      (forall r, load I M r <= seats I r) ->
      is_content I T tiers kind M intakes p = true <-> forall r, ~ tied_blocks I T kind M p r.
    Proof.
      intros fits. unfold is_content. rewrite all_beside_iff by apply wf.
      setoid_rewrite negb_true_iff. setoid_rewrite <- not_true_iff_false. split.
      - intros content r blocking. pose proof blocking as [[chosen _] _].
        now apply (content r chosen), pair_blocks_iff.
      - intros unblocked r chosen blocking. now apply (unblocked r), pair_blocks_iff.
    Qed.
  End Mutual.

  (** A program can look at the market's proposers only, so M must match nobody else. *)
  Theorem is_stable_spec :
    (forall p r, M p = Some r -> In p (proposers I)) -> is_stable I T tiers kind M = true <-> tied_stable I T kind M.
  Proof.
    intros confined. unfold is_stable. fold intakes. rewrite !andb_true_iff. split.
    - intros [[checked fits] content]. rewrite forallb_forall in checked, content.
      assert (mutual : forall p r, M p = Some r -> acceptable I p r).
      { intros p r held. apply is_acceptable_iff; eauto. }
      rewrite (fits_iff mutual) in fits. split; [now split|]. intros p r blocking.
      apply (is_content_iff mutual p fits) with (r := r); [|assumption].
      apply content, (ranking_exist I wf r), blocking.
    - intros [[mutual fits] unblocked]. rewrite (fits_iff mutual), !forallb_forall. repeat split.
      + intros p _. apply is_acceptable_iff, mutual.
      + assumption.
      + intros p _. now apply is_content_iff.
  Qed.
End Correct.

Theorem stableb_spec I M :
  well_formed I -> (forall p r, M p = Some r -> In p (proposers I)) ->
  stableb I M = true <-> stable I M.
Proof. intros wf confined. rewrite <- (strict_stable I wf Weak). now apply is_stable_spec. Qed.

Theorem meetsb_spec Q P M : meetsb Q P M = true <-> meets Q P M.
Proof.
  unfold meetsb, meets. rewrite andb_true_iff, !forallb_forall. split; intros [forced forbidden]; split.
  - intros p r listed. apply holds_iff, (forced _ listed).
  - intros p r listed. specialize (forbidden _ listed). simpl in forbidden. now destruct (holds_spec M r p).
  - intros [p r] listed. apply holds_iff. auto.
  - intros [p r] listed. specialize (forbidden p r listed). now destruct (holds_spec M r p).
Qed.
