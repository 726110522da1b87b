(** An index finds the number that stands beside an agent on a list, and tells whether anyone is listed twice.

    It is built once and never changed. The entries are dealt into four piles by the last two bits of their
    keys, and each pile again, until the piles are short. That makes a few cells for each entry, where putting
    them one by one into a table would make one for each bit. *)

From StableFP Require Export Lists.

Local Open Scope positive_scope.

(** A key and its value. *)
Notation pile := (list (positive * positive)) (only parsing).

(** In [at01] are the keys that end in the bits 01, with those taken off. [short_keys] has 1, 2 and 3. *)
Inductive index :=
| Few (entries : pile)
| Dealt (short_keys : pile) (at00 at01 at10 at11 : index).

Fixpoint deal (l short_keys at00 at01 at10 at11 : pile) : pile * pile * pile * pile * pile :=
  match l with
  | [] => (short_keys, at00, at01, at10, at11)
  | (key, value) :: rest =>
      match key with
      | k~0~0 => deal rest short_keys ((k, value) :: at00) at01 at10 at11
      | k~0~1 => deal rest short_keys at00 ((k, value) :: at01) at10 at11
      | k~1~0 => deal rest short_keys at00 at01 ((k, value) :: at10) at11
      | k~1~1 => deal rest short_keys at00 at01 at10 ((k, value) :: at11)
      | _ => deal rest ((key, value) :: short_keys) at00 at01 at10 at11
      end
  end.

(** A pile of so many is searched from end to end. Like [deepest], it bears on speed alone. *)
Definition few : nat := 12.

Definition deepest : nat := 32.

Fixpoint build (depth : nat) (l : pile) : index :=
  match depth, skipn few l with
  | S depth, _ :: _ =>
      let '(short_keys, at00, at01, at10, at11) := deal l [] [] [] [] [] in
      Dealt short_keys (build depth at00) (build depth at01) (build depth at10) (build depth at11)
  | _, _ => Few l
  end.

Fixpoint search (l : pile) (key : positive) : option positive :=
  match l with
  | [] => None
  | (k, value) :: rest => if k =? key then Some value else search rest key
  end.

Fixpoint lookup (ix : index) (key : positive) : option positive :=
  match ix with
  | Few entries => search entries key
  | Dealt short_keys at00 at01 at10 at11 =>
      match key with
      | k~0~0 => lookup at00 k
      | k~0~1 => lookup at01 k
      | k~1~0 => lookup at10 k
      | k~1~1 => lookup at11 k
      | _ => search short_keys key
      end
  end.

(** Each agent of l with the number beside him in the row, last first. *)
Fixpoint pair_up (l row : list positive) (paired : pile) : pile :=
  match l with
  | [] => paired
  | x :: rest => pair_up rest (tl row) ((x, hd 1 row) :: paired)
  end.

Definition index_of (l row : list positive) : index := build deepest (pair_up l row []).

Fixpoint keys_differ (l : pile) : bool :=
  match l with
  | [] => true
  | (key, _) :: rest => if search rest key then false else keys_differ rest
  end.

Fixpoint no_repeats (ix : index) : bool :=
  match ix with
  | Few entries => keys_differ entries
  | Dealt short_keys at00 at01 at10 at11 =>
      keys_differ short_keys && no_repeats at00 && no_repeats at01 && no_repeats at10 && no_repeats at11
  end.

Definition distinct (l : list agent) : bool := no_repeats (index_of l []).

(** * Dealing keeps the values of every key *)

Fixpoint values (l : pile) (key : positive) : list positive :=
  match l with
  | [] => []
  | (k, value) :: rest => if k =? key then value :: values rest key else values rest key
  end.

Definition is_short_key (key : positive) : bool :=
  match key with
  | 1 | 2 | 3 => true
  | _ => false
  end.

Lemma deal_values l : forall s a b c d k,
  let '(s', a', b', c', d') := deal l s a b c d in
  values s' k = (if is_short_key k then rev (values l k) else []) ++ values s k /\
  values a' k = rev (values l k~0~0) ++ values a k /\ values b' k = rev (values l k~0~1) ++ values b k /\
  values c' k = rev (values l k~1~0) ++ values c k /\ values d' k = rev (values l k~1~1) ++ values d k.
Proof.
  induction l as [|[key value] l IH]; intros s a b c d k; [now simpl; destruct (is_short_key k)|].
  (* Whichever pile the first entry goes to, the rest is dealt on top of it. *)
  destruct key as [[key|key|]|[key|key|]|]; cbn [deal];
    match goal with |- context [deal l ?s ?a ?b ?c ?d] =>
      specialize (IH s a b c d k); destruct (deal l s a b c d) as [[[[s' a'] b'] c'] d']
    end;
    destruct IH as (-> & -> & -> & -> & ->); repeat split.
  all: try now destruct k as [[k|k|]|[k|k|]|]; simpl; rewrite <- ?app_assoc.
  all: simpl; destruct (key =? k); simpl; now rewrite <- ?app_assoc.
Qed.

Lemma dealt_values l s a b c d k :
  deal l [] [] [] [] [] = (s, a, b, c, d) ->
  values s k = (if is_short_key k then rev (values l k) else []) /\
  values a k = rev (values l k~0~0) /\ values b k = rev (values l k~0~1) /\
  values c k = rev (values l k~1~0) /\ values d k = rev (values l k~1~1).
Proof.
  intros dealt. pose proof (deal_values l [] [] [] [] [] k) as kept. rewrite dealt in kept.
  simpl in kept. now rewrite !app_nil_r in kept.
Qed.

Lemma pair_up_keys l key : forall row paired,
  length (values (pair_up l row paired) key) = (count_occ Pos.eq_dec l key + length (values paired key))%nat.
Proof.
  induction l as [|x l IH]; intros row paired; simpl; [reflexivity|]. rewrite IH. simpl.
  destruct (Pos.eq_dec x key), (Pos.eqb_spec x key); simpl; lia.
Qed.

Lemma pair_up_values l key : NoDup l -> forall row paired,
  values (pair_up l row paired) key = (if member key l then [nth (rank l key) row 1] else []) ++ values paired key.
Proof.
  induction 1 as [|x l fresh _ IH]; intros row paired; simpl; [reflexivity|].
  rewrite IH, (Pos.eqb_sym key x). simpl. destruct (Pos.eqb_spec x key) as [<- | differ]; simpl.
  - destruct (member_spec x l); [contradiction|]. now destruct row.
  - destruct row; [destruct (rank l key)|]; reflexivity.
Qed.

(** * Looking up *)

Lemma search_values l key : search l key = hd_error (values l key).
Proof. induction l as [|[k value] l IH]; simpl; [reflexivity|]. now destruct (k =? key). Qed.

Lemma rev_at_most_one (l : list positive) : (length l <= 1)%nat -> rev l = l.
Proof. destruct l as [|x [|y l]]; simpl; [reflexivity | reflexivity | lia]. Qed.

Lemma lookup_build depth : forall l key,
  (length (values l key) <= 1)%nat -> lookup (build depth l) key = hd_error (values l key).
Proof.
  induction depth as [|depth IH]; intros l key once; cbn [build]; [apply search_values|].
  destruct (skipn few l); [apply search_values|].
  destruct (deal l [] [] [] [] []) as [[[[s a] b] c] d] eqn:dealt.
  pose proof (rev_at_most_one _ once) as unturned.
  destruct (is_short_key key) eqn:short.
  - destruct (dealt_values _ _ _ _ _ _ key dealt) as [kept _]. rewrite short, unturned in kept.
    rewrite <- kept, <- search_values. now destruct key as [[k|k|]|[k|k|]|].
  - destruct key as [[k|k|]|[k|k|]|]; try discriminate; cbn [lookup];
      destruct (dealt_values _ _ _ _ _ _ k dealt) as (_ & ? & ? & ? & ?); rewrite IH; congruence.
Qed.

Theorem lookup_index_of l row x :
  NoDup l -> lookup (index_of l row) x = if member x l then Some (nth (rank l x) row 1) else None.
Proof.
  intros no_twice. unfold index_of.
  rewrite lookup_build; rewrite pair_up_values by assumption; destruct (member x l); simpl; auto.
Qed.

(** * Repeats *)

Definition each_once (l : pile) : Prop := forall key, (length (values l key) <= 1)%nat.

Lemma keys_differ_iff l : keys_differ l = true <-> each_once l.
Proof.
  unfold each_once. induction l as [|[k value] l IH]; simpl; [split; auto|]. rewrite search_values. split.
  - destruct (values l k) eqn:others; [|discriminate]. intros rest key.
    destruct (Pos.eqb_spec k key) as [<- | _]; [now rewrite others | now apply IH].
  - intros once. pose proof (once k) as first. rewrite Pos.eqb_refl in first.
    destruct (values l k); [|simpl in first; lia].
    apply IH. intros key. specialize (once key). destruct (k =? key); simpl in once; lia.
Qed.

Lemma no_repeats_build depth : forall l, no_repeats (build depth l) = true <-> each_once l.
Proof.
  induction depth as [|depth IH]; intros l; cbn [build]; [apply keys_differ_iff|].
  destruct (skipn few l); [apply keys_differ_iff|].
  destruct (deal l [] [] [] [] []) as [[[[s a] b] c] d] eqn:dealt.
  pose proof (fun k => dealt_values _ _ _ _ _ _ k dealt) as kept.
  cbn [no_repeats]. rewrite !andb_true_iff, !IH, keys_differ_iff. unfold each_once. split.
  - intros [[[[once_s once_a] once_b] once_c] once_d] key. rewrite <- rev_length.
    destruct (is_short_key key) eqn:short.
    + destruct (kept key) as [same _]. rewrite short in same. now rewrite <- same.
    + destruct key as [[k|k|]|[k|k|]|]; try discriminate; destruct (kept k) as (_ & in_a & in_b & in_c & in_d);
        now rewrite <- ?in_a, <- ?in_b, <- ?in_c, <- ?in_d.
  - intros once. repeat split; intros k; destruct (kept k) as (in_s & in_a & in_b & in_c & in_d);
      rewrite ?in_s, ?in_a, ?in_b, ?in_c, ?in_d; destruct (is_short_key k); rewrite ?rev_length; auto.
Qed.

Theorem distinct_iff l : distinct l = true <-> NoDup l.
Proof.
  unfold distinct, index_of. rewrite no_repeats_build, (NoDup_count_occ Pos.eq_dec). unfold each_once.
  setoid_rewrite pair_up_keys. simpl. now setoid_rewrite Nat.add_0_r.
Qed.
