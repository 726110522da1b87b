(** The machine empties its agenda within its allowance of steps.

    Each step takes a proposer off the agenda. For each that it puts back, it shortens a list: a barred proposer
    moves on, or a displaced one is struck off. So the agenda, plus the entries left, falls every time. *)

From StableFP Require Export Invariant.

Local Open Scope N_scope.

(** The total of a measure over the values in a table. *)
Definition total {A} (measure : A -> nat) (t : table A) (keys : list agent) : N :=
  sum (fun key => N.of_nat (measure (get t key))) keys.

Lemma total_put {A} (measure : A -> nat) t keys key value :
  (measure value <= measure (get t key))%nat -> total measure (put t key value) keys <= total measure t keys.
Proof.
  intros no_more. apply sum_le. intros k _.
  destruct (Pos.eq_dec k key) as [-> | ?]; [rewrite get_put_same | rewrite get_put_other by assumption]; lia.
Qed.

Lemma total_put_less {A} (measure : A -> nat) t keys key value :
  In key keys -> (measure value < measure (get t key))%nat -> total measure (put t key value) keys < total measure t keys.
Proof.
  intros listed less. apply (sum_lt key); [|assumption | rewrite get_put_same; lia]. intros k _.
  destruct (Pos.eq_dec k key) as [-> | ?]; [rewrite get_put_same | rewrite get_put_other by assumption]; lia.
Qed.

Section Termination.
  Variables (I : market) (Q P : list (agent * agent)) (is_barred : agent -> agent -> bool).
  Hypothesis wf : well_formed I.
  Hypothesis is_barred_iff : forall p r, is_barred p r = true <-> barred Q P p r.

  Let places := index_rankings I (no_ties I).
  Let invariant := invariant I Q P.
  Let step := step places is_barred.

  Definition choices_left (lists : table (list agent)) : N := total (@length agent) lists (proposers I).

  Definition names_left (ds : table desk) : N := total (fun d => length (open d)) ds (receivers I).

  Definition work (s : state) : N := N.of_nat (length (agenda s)) + choices_left (ahead s) + names_left (desks s).

  Lemma work_allowed s : invariant s -> work s <= N.pos (allowance I s).
  Proof.
    intros inv.
    assert (choices_left (ahead s) <= size (proposers I) * size (receivers I)).
    { apply sum_bounded. intros p _. pose proof (choices_length I wf p) as short.
      destruct (lists_are_tails _ _ _ _ _ _ inv p) as [passed parts].
      rewrite parts, app_length in short. rewrite size_length. lia. }
    assert (names_left (desks s) <= size (receivers I) * size (proposers I)).
    { apply sum_bounded. intros r known. pose proof (ranking_length I wf r) as short.
      destruct (desks_in_order _ _ _ _ _ _ inv r known) as [[(struck & parts & _) _] _].
      rewrite parts, app_length, rev_length in short. rewrite size_length. lia. }
    unfold work, allowance. rewrite N.succ_pos_spec, (size_length (agenda s)). lia.
  Qed.

  Lemma arrival_work ds p r :
    In r (receivers I) -> is_open (get places r) (get ds r) p = true ->
    N.of_nat (length (displaced (get ds r) p)) + names_left (put ds r (arrive (get places r) (get ds r) p)) <=
    names_left ds.
  Proof.
    intros known shorter%arrive_length.
    assert (length (displaced (get ds r) p) = 0 \/ length (displaced (get ds r) p) = 1)%nat as [same | one].
    { unfold displaced. destruct (last_in (get ds r)), (has_come (get ds r) p); auto. }
    - rewrite same. apply (total_put (fun d => length (open d))). lia.
    - rewrite one, N.add_1_l. apply N.le_succ_l, (total_put_less (fun d => length (open d))); [assumption | lia].
  Qed.

  Lemma step_work s : invariant s -> agenda s <> [] -> work (step s) < work s.
  Proof.
    intros inv busy. unfold step, Machine.step, work. destruct (agenda s) as [|p later]; [easy|]. unfold visit.
    pose proof (drop_until_length (admits places s p) (get (ahead s) p)) as no_longer.
    pose proof (total_put (@length agent) (ahead s) (proposers I) p _ no_longer) as no_more.
    destruct (drop_until _ _) as [|r rest] eqn:found; [unfold choices_left; cbn [ahead desks agenda length]; lia|].
    apply drop_until_head in found as [chosen is_open].
    assert (r_known : In r (receivers I)).
    { destruct (lists_are_tails _ _ _ _ _ _ inv p) as [passed parts].
      apply (choices_exist I wf p). rewrite parts. auto with datatypes. }
    assert (p_known : In p (proposers I)).
    { apply (ranking_exist I wf r). now apply (admits_iff I Q P wf s p r inv r_known). }
    pose proof (arrival_work (desks s) p r r_known is_open).
    pose proof (total_put_less (@length agent) (ahead s) (proposers I) p rest p_known no_longer).
    unfold choices_left. destruct (is_barred p r); cbn [ahead desks agenda length]; rewrite app_length; lia.
  Qed.

  (** From s to s', the machine has emptied its agenda or done so much work. *)
  Definition progress (done : N) (s s' : state) : Prop := invariant s' /\ (agenda s' = [] \/ work s' + done <= work s).

  Lemma step_progress done s s' : progress done s s' -> progress (done + 1) s (step s').
  Proof.
    intros [inv so_far]. split; [now apply step_invariant|]. pose proof (step_work s' inv) as less.
    destruct (agenda s') eqn:waiting.
    - left. unfold step, Machine.step. now rewrite waiting.
    - right. destruct so_far as [[=] | bound]. enough (work (step s') < work s') by lia. now apply less.
  Qed.

  Lemma run_progress steps : forall done s s',
    progress done s s' -> progress (done + N.pos steps) s (run places is_barred steps s').
  Proof.
    induction steps as [half IH | half IH |]; intros done s s' so_far; cbn [run];
      (destruct (agenda s') eqn:waiting; [split; [apply so_far | now left]|]).
    - replace (done + _) with (done + N.pos half + N.pos half + 1) by lia. now apply step_progress, IH, IH.
    - replace (done + _) with (done + N.pos half + N.pos half) by lia. now apply IH, IH.
    - now apply step_progress.
  Qed.

  Theorem finish_ends s (s' := finish I places is_barred s) : invariant s -> invariant s' /\ agenda s' = [].
  Proof.
    intros inv. pose proof (work_allowed s inv).
    destruct (run_progress (allowance I s) 0 s s) as [inv' ended]; [split; [assumption | right; lia]|].
    split; [assumption|]. destruct ended as [|spent]; [assumption|].
    apply length_zero_iff_nil. unfold work at 1 in spent. unfold s', finish. lia.
  Qed.
End Termination.
