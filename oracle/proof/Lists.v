(** Facts about lists of agents: membership, rank, counting, sums and ranges.

    What the solver and the judge of answers use is tail recursive, so the extracted program needs no deep stack. *)

From Coq Require Export List Arith NArith Bool Lia.
Export ListNotations.
From StableFP Require Export Spec.

(** * Membership *)

Definition member (x : agent) (l : list agent) : bool := existsb (Pos.eqb x) l.

Lemma member_spec x l : reflect (In x l) (member x l).
Proof.
  apply iff_reflect. unfold member. rewrite existsb_exists. split.
  - intros listed. exists x. now rewrite Pos.eqb_refl.
  - intros (y & listed & equal). apply Pos.eqb_eq in equal. now subst.
Qed.

Lemma NoDup_app_intro (l l' : list agent) :
  NoDup l -> NoDup l' -> (forall x, In x l -> ~ In x l') -> NoDup (l ++ l').
Proof.
  induction 1 as [|x l fresh _ IH]; simpl; intros distinct apart; [assumption|].
  constructor; [|auto]. rewrite in_app_iff. specialize (apart x). tauto.
Qed.

Lemma NoDup_prefix (l l' : list agent) : NoDup (l ++ l') -> NoDup l.
Proof.
  induction l as [|x l IH]; simpl; intros distinct; constructor; inversion distinct; auto with datatypes.
Qed.

(** * Rank *)

Lemma rank_le_length l x : rank l x <= length l.
Proof. induction l as [|y l IH]; simpl; [|destruct (Pos.eqb y x)]; lia. Qed.

Lemma rank_lt_length l x : rank l x < length l <-> In x l.
Proof.
  induction l as [|y l IH]; simpl; [lia|].
  rewrite <- IH. destruct (Pos.eqb_spec y x); lia.
Qed.

Lemma rank_injective l x y : In x l -> rank l x = rank l y -> x = y.
Proof.
  induction l as [|z l IH]; simpl; [tauto|].
  destruct (Pos.eqb_spec z x), (Pos.eqb_spec z y); intros [|] equal; try congruence. auto.
Qed.

Lemma rank_app_in l l' x : In x l -> rank (l ++ l') x = rank l x.
Proof.
  induction l as [|y l IH]; simpl; [tauto|].
  destruct (Pos.eqb_spec y x); intros [|]; try congruence. auto.
Qed.

Lemma rank_in_prefix l l' x : rank (l ++ l') x < length l <-> In x l.
Proof.
  induction l as [|y l IH]; simpl; [lia|].
  rewrite <- IH. destruct (Pos.eqb_spec y x); lia.
Qed.

Lemma rank_in_middle front x back : NoDup (front ++ x :: back) -> rank (front ++ x :: back) x = length front.
Proof.
  intros fresh%NoDup_remove_2. induction front as [|y front IH]; simpl in *; [now rewrite Pos.eqb_refl|].
  destruct (Pos.eqb_spec y x); [tauto|]. rewrite IH; tauto.
Qed.

(** The entries before x. *)
Fixpoint above (l : list agent) (x : agent) : list agent :=
  match l with
  | [] => []
  | first :: rest => if Pos.eqb first x then [] else first :: above rest x
  end.

Lemma in_above l x y : In y (above l x) <-> rank l y < rank l x.
Proof.
  induction l as [|z l IH]; simpl; [lia|].
  destruct (Pos.eqb_spec z x), (Pos.eqb_spec z y); simpl; rewrite ?IH; lia.
Qed.

Lemma above_listed l x y : In y (above l x) -> In y l.
Proof. rewrite in_above, <- rank_lt_length. pose proof (rank_le_length l x). lia. Qed.

Lemma above_distinct l x : NoDup l -> NoDup (above l x).
Proof.
  induction 1 as [|y l fresh _ IH]; simpl; [constructor|].
  destruct (Pos.eqb y x); constructor; eauto using above_listed.
Qed.

(** The rest of l, from the first entry that passes the test. *)
Fixpoint drop_until (test : agent -> bool) (l : list agent) : list agent :=
  match l with
  | [] => []
  | x :: rest => if test x then l else drop_until test rest
  end.

Lemma drop_until_suffix test l :
  exists dropped, l = dropped ++ drop_until test l /\ forall x, In x dropped -> test x = false.
Proof.
  induction l as [|x l (dropped & parts & fail)]; simpl; [now exists []|].
  destruct (test x) eqn:tested; [now exists []|].
  exists (x :: dropped). split; [simpl; congruence|]. intros y [<- | ?]; auto.
Qed.

Lemma drop_until_find test l : hd_error (drop_until test l) = find test l.
Proof. induction l as [|x l IH]; simpl; [reflexivity|]. now destruct (test x). Qed.

Lemma drop_until_head test l x rest : drop_until test l = x :: rest -> In x l /\ test x = true.
Proof. intros found. apply find_some. now rewrite <- drop_until_find, found. Qed.

Lemma drop_until_length test l : length (drop_until test l) <= length l.
Proof. induction l as [|x l IH]; simpl; [|destruct (test x)]; simpl; lia. Qed.

(** * Counting *)

Local Open Scope N_scope.

Lemma count_nil f : count f [] = 0.
Proof. reflexivity. Qed.

Lemma count_cons f x l : count f (x :: l) = (if f x then 1 else 0) + count f l.
Proof. unfold count. cbn [filter]. destruct (f x); cbn [length]; lia. Qed.

Lemma count_ext f g l : (forall x, In x l -> f x = g x) -> count f l = count g l.
Proof. intros agree. unfold count. now rewrite (filter_ext_in f g l). Qed.

(** Nearly every counting argument is one of the next two: all that is counted on the left is counted
    on the right too, and perhaps one more. *)
Lemma count_le f l g l' :
  NoDup l -> (forall x, In x l -> f x = true -> In x l' /\ g x = true) -> count f l <= count g l'.
Proof.
  intros distinct included. unfold count.
  enough (length (filter f l) <= length (filter g l'))%nat by lia.
  apply NoDup_incl_length; [now apply NoDup_filter|].
  intros x. rewrite !filter_In. intros []. auto.
Qed.

Lemma count_lt extra f l g l' :
  NoDup l -> (forall x, In x l -> f x = true -> In x l' /\ g x = true) ->
  In extra l' -> g extra = true -> ~ (In extra l /\ f extra = true) -> count f l < count g l'.
Proof.
  intros distinct included listed passes fresh. unfold count.
  enough (length (extra :: filter f l) <= length (filter g l'))%nat by (simpl in *; lia).
  apply NoDup_incl_length.
  - constructor; [now rewrite filter_In | now apply NoDup_filter].
  - intros x. simpl. rewrite !filter_In. intros [<- | []]; auto.
Qed.

(** Conversely, the larger count includes something that the smaller does not. *)
Lemma count_witness f l g l' :
  NoDup l' -> count f l < count g l' -> exists x, In x l' /\ g x = true /\ ~ (In x l /\ f x = true).
Proof.
  intros distinct fewer.
  destruct (find (fun x => g x && negb (member x l && f x)) l') as [x|] eqn:search.
  - apply find_some in search as [listed test]. exists x.
    destruct (g x), (member_spec x l), (f x); simpl in test; intuition congruence.
  - enough (count g l' <= count f l) by lia.
    apply count_le; [assumption|]. intros x listed passes.
    apply (find_none _ _ search) in listed. rewrite passes in listed.
    destruct (member_spec x l), (f x); simpl in listed; intuition congruence.
Qed.

(** A test that changes its mind about x alone, from no to yes, counts one more if x is listed. *)
Lemma count_one_more x f g l :
  NoDup l -> f x = false -> g x = true -> (forall y, y <> x -> g y = f y) ->
  count g l = count f l + (if member x l then 1 else 0).
Proof.
  intros distinct before after others. induction distinct as [|y l fresh _ IH]; [reflexivity|].
  rewrite !count_cons, IH. change (member x (y :: l)) with (Pos.eqb x y || member x l).
  destruct (Pos.eqb_spec x y) as [<- | differ]; cbn [orb].
  - rewrite before, after. destruct (member_spec x l); [tauto | lia].
  - rewrite others by congruence. lia.
Qed.

(** If each entry that passes has fewer than n such above it, at most n pass: look at the last. *)
Lemma count_by_last f l n :
  NoDup l -> (forall x, In x l -> f x = true -> count f (above l x) < n) -> count f l <= n.
Proof.
  intros distinct. revert n. induction distinct as [|y l fresh _ IH]; intros n few.
  - rewrite count_nil. lia.
  - assert (rest : count f l <= n - (if f y then 1 else 0)).
    { apply IH. intros x listed passes. specialize (few x (or_intror listed) passes). simpl in few.
      destruct (Pos.eqb_spec y x); [congruence|]. rewrite count_cons in few. lia. }
    rewrite count_cons. specialize (few y (or_introl eq_refl)). destruct (f y); lia.
Qed.

(** * Sums *)

Definition sum {A} (f : A -> N) (l : list A) : N := fold_left (fun total x => f x + total) l 0.

Lemma sum_cons {A} (f : A -> N) x l : sum f (x :: l) = f x + sum f l.
Proof.
  unfold sum. simpl. generalize (f x), 0. induction l as [|y l IH]; intros a b; simpl; [reflexivity|].
  rewrite <- IH. f_equal. lia.
Qed.

Lemma sum_le {A} (f g : A -> N) l : (forall x, In x l -> f x <= g x) -> sum f l <= sum g l.
Proof.
  induction l as [|y l IH]; intros below; [reflexivity|].
  rewrite !sum_cons. apply N.add_le_mono; auto with datatypes.
Qed.

Lemma sum_lt {A} x (f g : A -> N) l :
  (forall y, In y l -> f y <= g y) -> In x l -> f x < g x -> sum f l < sum g l.
Proof.
  induction l as [|y l IH]; intros below listed less; [destruct listed|].
  rewrite !sum_cons. destruct listed as [-> | listed].
  - apply N.add_lt_le_mono; auto using sum_le with datatypes.
  - apply N.add_le_lt_mono; auto with datatypes.
Qed.

(** [length], in the form that the extracted program runs. *)
Definition size {A} (l : list A) : N := sum (fun _ => 1) l.

Lemma size_length {A} (l : list A) : size l = N.of_nat (length l).
Proof. unfold size. induction l as [|x l IH]; [reflexivity|]. rewrite sum_cons. cbn [length]. lia. Qed.

Lemma sum_bounded {A} (f : A -> N) l most : (forall x, In x l -> f x <= most) -> sum f l <= size l * most.
Proof.
  unfold size. induction l as [|y l IH]; intros below; [reflexivity|].
  rewrite !sum_cons, N.mul_add_distr_r, N.mul_1_l. apply N.add_le_mono; auto with datatypes.
Qed.

(** * Ranges *)

(** The agents from n down to 1. *)
Definition up_to (n : N) : list agent := N.peano_rect (fun _ => list agent) [] (fun k l => N.succ_pos k :: l) n.

Lemma up_to_succ n : up_to (N.succ n) = N.succ_pos n :: up_to n.
Proof. unfold up_to. now rewrite N.peano_rect_succ. Qed.

Lemma in_up_to n x : In x (up_to n) <-> N.pos x <= n.
Proof.
  induction n as [|n IH] using N.peano_ind; [simpl; lia|].
  rewrite up_to_succ. cbn [In]. rewrite IH. pose proof (N.succ_pos_spec n). lia.
Qed.

Lemma up_to_distinct n : NoDup (up_to n).
Proof.
  induction n as [|n IH] using N.peano_ind; [constructor|].
  rewrite up_to_succ. constructor; [|assumption]. rewrite in_up_to, N.succ_pos_spec. lia.
Qed.
