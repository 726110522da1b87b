(** A stable partition with an odd cycle leaves no stable matching (Tan, 1991).

    Take a stable matching M. Someone is [above] if M gives him better than the one before him, and [below] if he has
    one before him and M gives him no better; but a cycle of two that M keeps together is neither. M takes those above
    to those below, and [before] takes those below to those above, each one to one. So they are as many, and the two
    kinds alternate round every cycle. *)

From StableFP Require Export Roommates.
From StableFP Require Import Lists.

(** One-to-one relations from each of two lists into the other cannot miss anyone. *)
Lemma into_length (f : agent -> option agent) l : NoDup l -> forall l',
  (forall a, In a l -> exists b, f a = Some b /\ In b l') ->
  (forall a a' b, f a = Some b -> f a' = Some b -> a = a') -> length l <= length l'.
Proof.
  induction 1 as [|a l fresh _ IH]; intros l' into one_to_one; cbn; [lia|].
  destruct (into a (in_eq _ _)) as (b & image & (front & back & ->)%in_split).
  enough (length l <= length (front ++ back)) by (rewrite app_length in *; cbn; lia).
  apply IH; [|assumption]. intros a' listed. destruct (into a' (in_cons _ _ _ listed)) as (b' & image' & there).
  exists b'. split; [assumption|]. rewrite in_app_iff in *. destruct there as [| [<- |]]; auto.
  now rewrite (one_to_one a a' b) in fresh.
Qed.

Lemma alternates (colour : agent -> bool) last rest : forall first,
  (forall a b, In (a, b) (combine (first :: rest) (rest ++ [last])) -> colour a = negb (colour b)) ->
  colour first = xorb (Nat.even (length rest)) (colour last).
Proof.
  induction rest as [|second rest IH]; intros first steps.
  - rewrite (steps first last (in_eq _ _)). now destruct (colour last).
  - rewrite (steps first second (in_eq _ _)), (IH second) by (intros; now apply steps, in_cons).
    cbn [length]. rewrite Nat.even_succ, <- Nat.negb_even. now destruct (Nat.even _), (colour last).
Qed.

Definition would_ratherb (R : roommates) (M : matching) (a b : agent) : bool :=
  member b (wishes R a) &&
  match M a with
  | Some own => rank (wishes R a) b <? rank (wishes R a) own
  | None => true
  end.

Lemma would_ratherb_spec R M a b : reflect (would_rather R M a b) (would_ratherb R M a b).
Proof.
  apply iff_reflect. unfold would_rather, would_ratherb. rewrite andb_true_iff, (reflect_iff _ _ (member_spec _ _)).
  apply and_iff_compat_l. destruct (M a); [rewrite Nat.ltb_lt | easy]. split; [auto | now intros ? ? [= <-]].
Qed.

Lemma holds_reflect M b a : reflect (M a = Some b) (holds M b a).
Proof.
  apply iff_reflect. unfold holds. destruct (M a); [rewrite Pos.eqb_eq | easy]. split; congruence.
Qed.

Section Tan.
  Variables (R : roommates) (after before M : matching).
  Hypotheses (listed : well_listed R) (partition : stable_partition R after before) (HM : stable_pairing R M).

  Let forward := proj1 partition.
  Let backward := proj1 (proj2 partition).
  Let mutual := proj1 HM.

  Let above (a : agent) : bool :=
    match M a with
    | Some b => would_ratherb R before a b
    | None => false
    end.

  Let kept (a b : agent) : bool := holds M b a && holds after b a.

  Let below (a : agent) : bool :=
    match before a with
    | Some b => negb (above a) && negb (kept a b)
    | None => false
    end.

  Lemma not_rather (L : matching) a b : In b (wishes R a) -> ~ would_rather R L a b ->
    exists own, L a = Some own /\ rank (wishes R a) own <= rank (wishes R a) b.
  Proof.
    intros wished content. destruct (L a) as [own|] eqn:lot; [|destruct content; split; [assumption | congruence]].
    exists own. split; [reflexivity|]. apply Nat.le_ngt. intros better. apply content. split; congruence.
  Qed.

  Lemma above_to_below a : above a = true -> exists b, M a = Some b /\ below b = true.
  Proof.
    unfold above. destruct (M a) as [b|] eqn:partner; [|easy].
    destruct (would_ratherb_spec R before a b) as [gains|]; [intros _ | easy].
    exists b. split; [reflexivity|]. destruct (mutual a b partner) as [_ back].
    assert (content : ~ would_rather R before b a) by (intros ?; now apply (proj2 (proj2 (proj2 partition)) a b)).
    destruct (not_rather before b a (proj1 (mutual b a back)) content) as (c & previous & _).
    unfold below, above, kept. rewrite previous, back. destruct (would_ratherb_spec R before b a); [contradiction|].
    destruct (holds_reflect M c b), (holds_reflect after c b) as [next|]; try reflexivity.
    replace c with a in next by congruence. apply forward, proj2, gains in next. lia.
  Qed.

  Lemma below_to_above b : below b = true -> exists a, before b = Some a /\ above a = true.
  Proof.
    unfold below. destruct (before b) as [a|] eqn:previous; [|easy].
    intros [not_above%negb_true_iff not_kept%negb_true_iff]%andb_true_iff. exists a. split; [reflexivity|].
    destruct (backward b a previous) as [wished next]. destruct (forward a b next) as [wished' _].
    (* M gives a someone at least as good as b. *)
    assert (content : ~ would_rather R M a b).
    { intros gains. destruct (not_rather M b a wished) as (c & partner & no_worse).
      { intros ?. now apply (proj2 HM a b). }
      destruct (mutual b c partner) as [chosen back]. unfold above in not_above. rewrite partner in not_above.
      destruct (would_ratherb_spec R before b c) as [|same]; [easy|].
      destruct (not_rather before b c chosen same) as (a' & previous' & no_better).
      replace a' with a in no_better by congruence.
      rewrite (rank_injective _ c a chosen) in back by lia. apply gains in back. lia. }
    destruct (not_rather M a b wished' content) as (c & partner & no_worse).
    destruct (mutual a c partner) as [chosen back]. unfold above. rewrite partner.
    destruct (would_ratherb_spec R before a c) as [|same]; [reflexivity|].
    destruct (not_rather before a c chosen same) as (d & earlier & no_better).
    destruct (backward a d earlier) as [wished_earlier later].
    destruct (not_rather after a d wished_earlier (proj1 (proj2 (proj2 partition)) a d earlier)) as (b' & next' & ?).
    replace b' with b in * by congruence.
    rewrite (rank_injective _ c b chosen) in back by lia. rewrite (rank_injective _ d b wished_earlier) in later by lia.
    unfold kept in not_kept. now destruct (holds_reflect M a b), (holds_reflect after a b).
  Qed.

  Lemma known (L L' : matching) a b : returned R L L' -> L a = Some b -> In b (people R).
  Proof. intros linked lot. exact (wishes_exist R listed a b (proj1 (linked a b lot))). Qed.

  Lemma one_to_one (L L' : matching) : returned R L L' -> forall a a' b, L a = Some b -> L a' = Some b -> a = a'.
  Proof. intros linked a a' b [_ ?]%linked [_ ?]%linked. congruence. Qed.

  (** Otherwise [before] would take those below into fewer than themselves. *)
  Lemma after_above_is_below a b : before b = Some a -> above a = true -> below b = true.
  Proof.
    intros previous is_above. destruct (below b) eqn:is_below; [reflexivity|]. exfalso.
    set (high := filter above (people R)). set (low := filter below (people R)).
    assert (length high <= length low).
    { apply (into_length M); [apply NoDup_filter, listed | | exact (one_to_one M M mutual)].
      intros x [_ (y & partner & ?)%above_to_below]%filter_In. exists y. split; [assumption|].
      apply filter_In. eauto using known. }
    enough (length (b :: low) <= length high) by (cbn in *; lia).
    apply (into_length before); [| | exact (one_to_one before after backward)].
    - constructor; [intros [_ ?]%filter_In; congruence | apply NoDup_filter, listed].
    - intros y [<- | [_ (x & earlier & ?)%below_to_above]%filter_In]; [exists a | exists x];
        (split; [assumption|]); apply filter_In; eauto using (known before after).
  Qed.

  (** Two who are kept together are told apart by their numbers. *)
  Let colour (b : agent) : bool :=
    match before b with
    | Some a => if kept b a then Pos.ltb a b else above b
    | None => above b
    end.

  Lemma kept_returns a b : before b = Some a -> kept b a = true -> before a = Some b /\ kept a b = true.
  Proof.
    intros [_ next]%backward. unfold kept.
    destruct (holds_reflect M a b) as [[_ back]%mutual|], (holds_reflect after a b) as [[_ ?]%forward|]; try easy.
    now destruct (holds_reflect M b a), (holds_reflect after b a).
  Qed.

  Lemma colours_differ a b : after a = Some b -> colour a = negb (colour b).
  Proof.
    intros next. destruct (forward a b next) as [wished previous]. unfold colour at 2. rewrite previous.
    destruct (kept b a) eqn:together.
    - unfold colour. destruct (kept_returns a b previous together) as [-> ->].
      assert (a <> b) by (intros ->; now apply (wishes_others R listed b)).
      destruct (Pos.ltb_spec a b), (Pos.ltb_spec b a); reflexivity || lia.
    - replace (colour a) with (above a).
      + pose proof (below_to_above b) as down. pose proof (after_above_is_below a b previous) as up.
        unfold below in down, up. rewrite previous, together, andb_true_r in down, up.
        apply eq_true_iff_eq. split; [assumption|]. now intros (? & [= <-] & ?)%down.
      + unfold colour. destruct (before a) as [c|] eqn:earlier; [|reflexivity].
        destruct (kept a c) eqn:together'; [|reflexivity]. destruct (kept_returns c a earlier together') as [_ both].
        unfold kept in together'. destruct (holds_reflect after c a); [congruence|].
        now rewrite andb_false_r in together'.
  Qed.

  Theorem no_odd_cycle ring : ~ odd_cycle after ring.
  Proof.
    intros [is_odd steps]. destruct ring as [|first rest]; [easy|].
    pose proof (alternates colour first rest first (fun a b step => colours_differ a b (steps a b step))) as round.
    cbn [length] in is_odd. rewrite Nat.odd_succ in is_odd. rewrite is_odd in round. now destruct (colour first).
  Qed.
End Tan.
