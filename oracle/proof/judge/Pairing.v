(** The judges for roommates, proved equal to the definitions. They borrow the index of a two-sided market in which
    everyone is on both sides. *)

From StableFP Require Export Input judge.OddCycle.

Definition doubled (R : roommates) : market :=
  {| proposers := people R; receivers := people R; choices := wishes R; ranking := wishes R; seats := fun _ => 1%N |}.

Definition index_wishes (R : roommates) : table index := index_rankings (doubled R) (no_ties (doubled R)).

Section Program.
  Variables (R : roommates) (places : table index).  (* [index_wishes R] *)

  Definition is_tempted (M : matching) (a b : agent) : bool :=
    match lookup (get places a) b, M a with
    | None, _ => false
    | Some _, None => true
    | Some place, Some own =>
        match lookup (get places a) own with
        | Some own_place => Pos.ltb place own_place
        | None => true
        end
    end.

  Definition is_unblocked (M : matching) : bool :=
    forallb (fun a => forallb (fun b => negb (is_tempted M a b && is_tempted M b a)) (wishes R a)) (people R).

  Definition every_lot (M : matching) (test : agent -> agent -> bool) : bool :=
    forallb (fun a => match M a with Some b => test a b | None => true end) (people R).

  Definition is_returned (M M' : matching) : bool := every_lot M (fun a b => member b (wishes R a) && holds M' a b).

  Definition is_stable_pairing (M : matching) : bool := is_returned M M && is_unblocked M.

  Definition is_odd_partition (after before : matching) (ring : list agent) : bool :=
    is_returned after before && is_returned before after &&
    every_lot before (fun a b => negb (is_tempted after a b)) && is_unblocked before &&
    Nat.odd (length ring) && forallb (fun '(a, b) => holds after b a) (successions ring).
End Program.

Definition roommates_of (lists : list (list agent)) : roommates :=
  {| people := up_to (size lists); wishes := get (numbered [] lists) |}.

Definition well_listedb (lists : list (list agent)) : bool :=
  let R := roommates_of lists in
  forallb (good_list (size lists)) lists && forallb (fun a => negb (member a (wishes R a))) (people R).

Theorem roommates_of_faithful lists a :
  (In a (people (roommates_of lists)) <-> Pos.to_nat a <= length lists) /\
  wishes (roommates_of lists) a = entry [] lists a.
Proof. simpl. rewrite in_up_to, size_length, get_numbered. repeat split; lia. Qed.

Theorem well_listedb_spec lists : well_listedb lists = true <-> well_listed (roommates_of lists).
Proof.
  unfold well_listedb. rewrite andb_true_iff, good_lists_iff, forallb_forall. cbn [people wishes roommates_of]. split.
  - intros [good others]. split; cbn [people wishes roommates_of]; [apply up_to_distinct | apply good | apply good |].
    intros a own. specialize (others a (proj2 (good a) a own)). now destruct (member_spec a (get (numbered [] lists) a)).
  - intros [_ no_twice exist others]. split; [intros a; exact (conj (no_twice a) (exist a))|].
    intros a _. destruct (member_spec a (get (numbered [] lists) a)) as [[]%others|]. reflexivity.
Qed.

Section Correct.
  Variable R : roommates.
  Hypothesis listed : well_listed R.

  Let places := index_wishes R.

  Definition among_people (M : matching) : Prop := forall a b, M a = Some b -> In a (people R).

  Lemma place_of a b : In a (people R) ->
    lookup (get places a) b = if member b (wishes R a) then Some (Pos.of_succ_nat (rank (wishes R a) b)) else None.
  Proof.
    assert (wf : well_formed (doubled R)) by (split; apply listed).
    intros known. unfold places, index_wishes. now rewrite lookup_tier, strict_receiver_tier.
  Qed.

  Lemma is_tempted_spec M a b : In a (people R) -> reflect (would_rather R M a b) (is_tempted places M a b).
  Proof.
    intros known. replace (is_tempted places M a b) with (would_ratherb R M a b); [apply would_ratherb_spec|].
    unfold is_tempted, would_ratherb. rewrite (place_of a b known).
    destruct (member_spec b (wishes R a)) as [wished%rank_lt_length|]; [|reflexivity].
    destruct (M a) as [own|]; [|reflexivity]. rewrite (place_of a own known). cbn [andb].
    destruct (member_spec own (wishes R a)) as [|unlisted]; apply eq_true_iff_eq.
    - rewrite Nat.ltb_lt, Pos.ltb_lt. lia.
    - rewrite <- rank_lt_length in unlisted. rewrite Nat.ltb_lt. split; [reflexivity | lia].
  Qed.

  Lemma is_unblocked_spec M : is_unblocked R places M = true <-> unblocked R M.
  Proof.
    unfold is_unblocked. do 2 setoid_rewrite forallb_forall. split.
    - intros tested a b [one other].
      pose proof (wishes_exist R listed b a (proj1 other)) as known.
      pose proof (wishes_exist R listed a b (proj1 one)) as known'. specialize (tested a known b (proj1 one)).
      now destruct (is_tempted_spec M a b known), (is_tempted_spec M b a known').
    - intros none a known b known'%(wishes_exist R listed).
      destruct (is_tempted_spec M a b known), (is_tempted_spec M b a known'); try reflexivity. now destruct (none a b).
  Qed.

  Lemma every_lot_spec M test (P : agent -> agent -> Prop) : among_people M ->
    (forall a b, In a (people R) -> test a b = true <-> P a b) ->
    every_lot R M test = true <-> forall a b, M a = Some b -> P a b.
  Proof.
    intros inside decides. unfold every_lot. rewrite forallb_forall. split.
    - intros tested a b lot. specialize (tested a (inside a b lot)). rewrite lot in tested. apply decides; eauto.
    - intros all a known. destruct (M a) eqn:lot; [apply decides; auto | reflexivity].
  Qed.

  Lemma is_returned_spec M M' : among_people M -> is_returned R M M' = true <-> returned R M M'.
  Proof.
    intros inside. apply every_lot_spec; [assumption|]. intros a b _.
    now rewrite andb_true_iff, (reflect_iff _ _ (member_spec _ _)), (reflect_iff _ _ (holds_reflect _ _ _)).
  Qed.

  Theorem is_stable_pairing_spec M : among_people M -> is_stable_pairing R places M = true <-> stable_pairing R M.
  Proof. intros inside. unfold is_stable_pairing. now rewrite andb_true_iff, is_returned_spec, is_unblocked_spec. Qed.

  Theorem is_odd_partition_spec after before ring : among_people after -> among_people before ->
    is_odd_partition R places after before ring = true <-> stable_partition R after before /\ odd_cycle after ring.
  Proof.
    intros inside inside'. unfold is_odd_partition, stable_partition, odd_cycle.
    rewrite !andb_true_iff, !is_returned_spec, is_unblocked_spec by assumption.
    rewrite (every_lot_spec before _ (fun a b => ~ would_rather R after a b) inside').
    - enough (forallb (fun '(a, b) => holds after b a) (successions ring) = true <->
              forall a b, In (a, b) (successions ring) -> after a = Some b) by tauto.
      rewrite forallb_forall. split.
      + intros steps a b step%steps. now destruct (holds_reflect after b a).
      + intros steps [a b] step%steps. now destruct (holds_reflect after b a).
    - intros a b known. now destruct (is_tempted_spec after a b known).
  Qed.
End Correct.
