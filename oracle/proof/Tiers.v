(** The tiers of the receivers' lists, indexed for the programs. Strict lists are the case in which each entry
    has a tier of its own, and then the three kinds of stability are the one of Spec.v. *)

From StableFP Require Export Ties Table Index Stability.

(** * Looking up a tier *)

Definition index_rankings (I : market) (T : ties) : table index :=
  tabulate (Few []) (fun r => index_of (ranking I r) (receiver_tiers T r)) (receivers I).

Lemma lookup_tier I T r p :
  well_formed I -> In r (receivers I) ->
  lookup (get (index_rankings I T) r) p = if member p (ranking I r) then Some (receiver_tier I T r p) else None.
Proof.
  intros wf known. unfold index_rankings. rewrite get_tabulate.
  destruct (member_spec r (receivers I)); [|contradiction]. apply lookup_index_of, wf.
Qed.

(** * Lists without ties *)

(** 1, 2, ..., n. *)
Definition ruler (n : N) : list positive := rev_append (up_to n) [].

Lemma ruler_spec n : ruler n = map Pos.of_succ_nat (seq 0 (N.to_nat n)).
Proof.
  unfold ruler. rewrite <- rev_alt. induction n as [|n IH] using N.peano_ind; [reflexivity|].
  rewrite up_to_succ, N2Nat.inj_succ, seq_S, map_app, <- IH. simpl. do 2 f_equal.
  pose proof (N.succ_pos_spec n). lia.
Qed.

(** One row serves every list, since it is longer than any. *)
Definition long_ruler (I : market) : list positive := ruler (size (proposers I) + size (receivers I) + 1).

Definition no_ties (I : market) : ties :=
  let row := long_ruler I in {| proposer_tiers := fun _ => row; receiver_tiers := fun _ => row |}.

Lemma nth_long_ruler I k :
  k <= length (proposers I) + length (receivers I) -> nth k (long_ruler I) 1%positive = Pos.of_succ_nat k.
Proof.
  intros within. unfold long_ruler. rewrite ruler_spec, !size_length.
  rewrite (map_nth Pos.of_succ_nat _ 0), seq_nth; [reflexivity | lia].
Qed.

Section WellFormed.
  Variable I : market.
  Hypothesis wf : well_formed I.

  Lemma choices_length p : length (choices I p) <= length (receivers I).
  Proof. apply NoDup_incl_length; [apply wf | exact (choices_exist I wf p)]. Qed.

  Lemma ranking_length r : length (ranking I r) <= length (proposers I).
  Proof. apply NoDup_incl_length; [apply wf | exact (ranking_exist I wf r)]. Qed.

  Lemma strict_proposer_tier p r : proposer_tier I (no_ties I) p r = Pos.of_succ_nat (rank (choices I p) r).
  Proof. apply nth_long_ruler. pose proof (choices_length p). pose proof (rank_le_length (choices I p) r). lia. Qed.

  Lemma strict_receiver_tier r p : receiver_tier I (no_ties I) r p = Pos.of_succ_nat (rank (ranking I r) p).
  Proof. apply nth_long_ruler. pose proof (ranking_length r). pose proof (rank_le_length (ranking I r) p). lia. Qed.

  (** * The worst partner *)

  (** The highest tier of anyone on l whom r holds, or 0 if it holds none. *)
  Fixpoint worst_tier (T : ties) (M : matching) (r : agent) (l : list agent) : N :=
    match l with
    | [] => 0
    | p :: rest =>
        if holds M r p then N.max (N.pos (receiver_tier I T r p)) (worst_tier T M r rest) else worst_tier T M r rest
    end.

  Lemma worst_tier_bounds T M r l p :
    In p l -> M p = Some r -> (N.pos (receiver_tier I T r p) <= worst_tier T M r l)%N.
  Proof.
    intros listed held%holds_iff. induction l as [|q l IH]; [destruct listed|]. cbn [worst_tier].
    destruct listed as [-> | later%IH]; [rewrite held | destruct (holds M r q)]; lia.
  Qed.

  Lemma worst_tier_attained T M r l :
    worst_tier T M r l = 0%N \/ exists q, M q = Some r /\ worst_tier T M r l = N.pos (receiver_tier I T r q).
  Proof.
    induction l as [|p l IH]; [now left|]. cbn [worst_tier]. destruct (holds_spec M r p); [|assumption].
    apply N.max_case; eauto.
  Qed.

  (** If l has all who are matched, that is the tier of r's worst partner. *)
  Lemma worst_tier_spec T M r l :
    (forall p, M p = Some r -> In p l) ->
    (worst_tier T M r l = 0%N /\ forall q, M q <> Some r) \/
    exists q, worst_partner I T M r q /\ worst_tier T M r l = N.pos (receiver_tier I T r q).
  Proof.
    intros all. pose proof (fun p held => worst_tier_bounds T M r l p (all p held) held) as bounds.
    destruct (worst_tier_attained T M r l) as [none | (q & held & worst)]; [left | right].
    - split; [assumption|]. intros q held%bounds. lia.
    - exists q. repeat split; try assumption. intros other there%bounds. lia.
  Qed.

  (** * Without ties, the three kinds are one *)

  Section Strict.
    Variables (M : matching) (p r : agent).
    Hypothesis is_valid : valid I M.
    Hypothesis mutual : acceptable I p r.
    Hypothesis apart : M p <> Some r.

    Lemma strict_proposer_gains : proposer_gains I (no_ties I) M p r <-> proposer_prefers I p (Some r) (M p).
    Proof.
      unfold proposer_gains, proposer_prefers. setoid_rewrite strict_proposer_tier.
      destruct (M p) as [own|]; simpl.
      - split; [intros [[=] | (? & [= <-] & ?)]; lia|]. intros ?. right. exists own. split; [reflexivity | lia].
      - rewrite rank_lt_length. destruct mutual. tauto.
    Qed.

    Lemma strict_receiver_gains : receiver_gains I (no_ties I) M r p <-> would_take I M r p.
    Proof.
      apply or_iff_compat_l. unfold receiver_prefers. split.
      - intros (q & [held _] & better). rewrite !strict_receiver_tier in better. exists q. split; [assumption | lia].
      - intros (q & held & better).
        destruct (worst_tier_spec (no_ties I) M r (ranking I r)) as [[_ nobody] | (last & worst & _)].
        + intros x there. now apply is_valid.
        + now destruct (nobody q).
        + exists last. split; [assumption|]. apply worst in held. rewrite !strict_receiver_tier in *. lia.
    Qed.

    Lemma strict_never_level : ~ proposer_level I (no_ties I) M p r /\ ~ receiver_level I (no_ties I) M r p.
    Proof.
      destruct mutual as [chosen listed]. split.
      - intros (own & held & tie). rewrite !strict_proposer_tier in tie.
        apply Pnat.SuccNat2Pos.inj, rank_injective in tie; congruence.
      - intros (_ & q & [held _] & tie). rewrite !strict_receiver_tier in tie.
        apply Pnat.SuccNat2Pos.inj, rank_injective in tie; congruence.
    Qed.
  End Strict.

  Lemma strict_blocks kind M p r : valid I M -> tied_blocks I (no_ties I) kind M p r <-> blocks I M p r.
  Proof.
    intros is_valid. unfold tied_blocks, blocks.
    pose proof (strict_proposer_gains M p r). pose proof (strict_receiver_gains M p r is_valid).
    pose proof (strict_never_level M p r). pose proof (prefers_iff_reached I M r p). destruct kind; tauto.
  Qed.

  Theorem strict_stable kind M : tied_stable I (no_ties I) kind M <-> stable I M.
  Proof.
    split; intros [is_valid unblocked]; (split; [assumption|]); intros p r;
      [rewrite <- (strict_blocks kind) | rewrite strict_blocks]; auto.
  Qed.
End WellFormed.

Theorem stabilities_nest I T M :
  (tied_stable I T Super M -> tied_stable I T Strong M) /\ (tied_stable I T Strong M -> tied_stable I T Weak M).
Proof.
  split; intros [is_valid unblocked]; (split; [assumption|]); intros p r; specialize (unblocked p r);
    unfold tied_blocks in *; tauto.
Qed.
