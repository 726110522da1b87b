(** The solver's one rule, and why it is safe.

    Each proposer has a head: the first entry of his list that is not deleted, if any. The heads are kept
    as a function of the type [matching], though they need not be a valid one. The rule deletes a head that
    is in no solution. So no solution ever gives a proposer better than his head. *)

From StableFP Require Export Stability.

(** The entry that follows r. *)
Fixpoint after (l : list agent) (r : agent) : option agent :=
  match l with
  | [] => None
  | first :: rest => if Pos.eqb first r then hd_error rest else after rest r
  end.

Lemma after_listed l r r' : after l r = Some r' -> In r' l.
Proof.
  induction l as [|x l IH]; simpl; [discriminate|].
  destruct (Pos.eqb x r); [|auto]. destruct l; simpl; intuition congruence.
Qed.

Lemma place_after I p r :
  NoDup (choices I p) -> In r (choices I p) -> place I p (after (choices I p) r) = 1 + place I p (Some r).
Proof.
  unfold place. induction 1 as [|x l fresh _ IH]; simpl; [tauto|]. intros listed.
  destruct (Pos.eqb_spec x r) as [-> | differ].
  - destruct l as [|y l]; simpl in *; [reflexivity|].
    rewrite Pos.eqb_refl. destruct (Pos.eqb_spec r y); intuition congruence.
  - destruct listed as [|listed]; [tauto|]. specialize (IH listed).
    destruct (after l r) as [r'|] eqn:next; [|now rewrite IH].
    apply after_listed in next. destruct (Pos.eqb_spec x r'); [congruence | now rewrite IH].
Qed.

Section Rules.
  Variables (I : market) (Q P : list (agent * agent)).
  Hypothesis wf : well_formed I.

  (** The pair is forbidden, or p is forced with another receiver. *)
  Definition barred (p r : agent) : Prop := In (p, r) P \/ exists r', In (p, r') Q /\ r' <> r.

  (** As many better proposers have reached r as it has seats, whether or not they are still there. *)
  Definition outranked (heads : matching) (p r : agent) : Prop :=
    (seats I r <= count (reached I heads r) (above (ranking I r) p))%N.

  Definition deletable (heads : matching) (p r : agent) : Prop :=
    barred p r \/ ~ In p (ranking I r) \/ outranked heads p r.

  (** What stays true while the solver runs. *)
  Record sound (heads : matching) : Prop := {
    head_listed : forall p r, heads p = Some r -> In p (proposers I) /\ In r (choices I p);
    bounds_solutions : forall M, solution I Q P M -> dominates I heads M;
    deletions_stand : forall p r, proposer_prefers I p (Some r) (heads p) -> deletable heads p r
  }.

  (** Where it stops. *)
  Definition settled (heads : matching) : Prop := forall p r, heads p = Some r -> ~ deletable heads p r.

  (** A deletable pair is in no solution. If M put an outranked p at r, each better proposer who has
      reached r would be at r too, or block M. With p that is one more than r has seats for. *)
  Lemma deletable_in_no_solution heads M p r :
    solution I Q P M -> dominates I heads M -> deletable heads p r -> M p <> Some r.
  Proof.
    intros [is_stable [forced forbidden]] bound reason held.
    pose proof is_stable as [[mutual fits] _]. destruct (mutual p r held) as [_ listed].
    destruct reason as [[in_P | (r' & in_Q & differ)] | [unlisted | crowded]].
    - now apply (forbidden p r).
    - apply forced in in_Q. congruence.
    - contradiction.
    - enough (count (reached I heads r) (above (ranking I r) p) < load I M r)%N
        by (specialize (fits r); unfold outranked in crowded; lia).
      apply (count_lt p); [apply above_distinct, wf | | assumption | now apply holds_iff | rewrite in_above; lia].
      intros q better arrived. pose proof (above_listed _ _ _ better). split; [assumption|].
      apply holds_iff, (stable_holds_reached I); eauto using reached_monotone.
      right. exists p. split; [assumption | now apply in_above].
  Qed.

  Lemma deletable_monotone heads heads' p r :
    dominates I heads heads' -> deletable heads p r -> deletable heads' p r.
  Proof.
    intros later [| [| crowded]]; unfold deletable; [tauto .. |]. right. right.
    eapply N.le_trans; [exact crowded|].
    apply count_le; [apply above_distinct, wf | eauto using reached_monotone].
  Qed.

  Lemma sound_same heads heads' : sound heads -> same heads' heads -> sound heads'.
  Proof.
    intros [listed bounds stand] agree. split.
    - intros p r. rewrite agree. apply listed.
    - intros M solves p. rewrite agree. now apply bounds.
    - intros p r. rewrite agree. intros reason%stand. revert reason.
      apply deletable_monotone. intros q. now rewrite agree.
  Qed.

  (** At the start nothing is deleted. Someone who is not in the market has no head, and nobody lists him. *)
  Lemma start_sound heads :
    (forall p, heads p = if member p (proposers I) then hd_error (choices I p) else None) -> sound heads.
  Proof.
    intros start.
    assert (at_top : forall p r, In p (ranking I r) -> place I p (heads p) = 0).
    { intros p r listed. apply (ranking_exist I wf) in listed. rewrite start.
      destruct (member_spec p (proposers I)); [|contradiction].
      unfold place. destruct (choices I p); simpl; now rewrite ?Pos.eqb_refl. }
    split.
    - intros p r. rewrite start. destruct (member_spec p (proposers I)); [|discriminate].
      destruct (choices I p); simpl; intuition congruence.
    - intros M [[[mutual _] _] _] p. destruct (M p) as [r|] eqn:held; [|apply place_le_length].
      rewrite (at_top p r); [lia | now apply mutual].
    - intros p r prefers. right. left. intros listed.
      unfold proposer_prefers in prefers. rewrite (at_top p r listed) in prefers. lia.
  Qed.

  (** One use of the rule: p moves on from r, and nobody else moves. *)
  Section Deletion.
    Variables (heads heads' : matching) (p r : agent).
    Hypothesis was_sound : sound heads.
    Hypothesis was_at : heads p = Some r.
    Hypothesis moves : heads' p = after (choices I p) r.
    Hypothesis others_stay : forall q, q <> p -> heads' q = heads q.

    Lemma moves_one_place : place I p (heads' p) = 1 + place I p (heads p).
    Proof. rewrite moves, was_at. apply place_after; [apply wf | now apply was_sound]. Qed.

    Lemma moves_down : dominates I heads heads'.
    Proof.
      intros q. destruct (Pos.eq_dec q p) as [-> | differ]; [rewrite moves_one_place | rewrite others_stay]; lia.
    Qed.

    (** Apart from r, whatever p has passed now he had passed before. *)
    Lemma passed_before r' :
      r' <> r -> proposer_prefers I p (Some r') (heads' p) -> proposer_prefers I p (Some r') (heads p).
    Proof.
      intros elsewhere prefers. apply prefers_iff_reached. split; [|congruence].
      apply reached_iff. split; [eauto using preferred_is_listed|].
      unfold proposer_prefers in prefers. rewrite moves_one_place in prefers. lia.
    Qed.

    Lemma deletion_sound : deletable heads p r -> sound heads'.
    Proof.
      intros reason. destruct (head_listed _ was_sound p r was_at) as [known listed]. split.
      - intros q r'. destruct (Pos.eq_dec q p) as [-> | differ].
        + rewrite moves. eauto using after_listed.
        + rewrite others_stay by assumption. apply was_sound.
      - intros M solves q. pose proof (bounds_solutions _ was_sound M solves) as bound.
        destruct (Pos.eq_dec q p) as [-> | differ]; [|rewrite others_stay by assumption; apply bound].
        rewrite moves_one_place. enough (place I p (heads p) <> place I p (M p)) by (specialize (bound p); lia).
        rewrite was_at. intros equal. apply place_injective in equal; [|assumption].
        revert equal. now apply (deletable_in_no_solution heads).
      - intros q r' prefers. apply (deletable_monotone heads _ _ _ moves_down).
        destruct (Pos.eq_dec q p) as [-> | differ].
        2: { rewrite others_stay in prefers by assumption. now apply was_sound. }
        destruct (Pos.eq_dec r' r) as [-> | elsewhere]; [assumption|].
        now apply was_sound, passed_before.
    Qed.
  End Deletion.
End Rules.
