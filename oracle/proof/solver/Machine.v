(** The program that applies the rule until it no longer can. It keeps what is left of each proposer's list, a
    desk for each receiver, and an agenda of the proposers to whom the rule may apply. Invariant.v proves it right,
    and Termination.v that it empties its agenda.

    No entry of any list is passed twice, and each costs a few look-ups. So the time is the total length of the
    lists, times a logarithm. (A proposer who is in many constraints also has those searched at each step.) *)

From StableFP Require Export Desk.

Local Open Scope N_scope.

Record state := {
  ahead : table (list agent);  (* each proposer's list, from his head on *)
  desks : table desk;
  agenda : list agent
}.

Definition heads (s : state) (p : agent) : option agent := hd_error (get (ahead s) p).

Definition start (I : market) : state :=
  {| ahead := tabulate [] (choices I) (proposers I);
     desks := tabulate (new_desk [] 0) (fun r => new_desk (ranking I r) (seats I r)) (receivers I);
     agenda := proposers I |}.

Section Machine.
  Variable I : market.
  Variable places : table index.  (* [index_rankings I (no_ties I)] *)
  Variable is_barred : agent -> agent -> bool.

  Definition admits (s : state) (p r : agent) : bool := is_open (get places r) (get (desks s) r) p.

  (** p goes down his list to the first desk that is open to him. He counts there even if he may not stay.
      [later] is the agenda without him. *)
  Definition visit (s : state) (p : agent) (later : list agent) : state :=
    match drop_until (admits s p) (get (ahead s) p) with
    | [] => {| ahead := put (ahead s) p []; desks := desks s; agenda := later |}
    | r :: rest =>
        let d := get (desks s) r in
        let desks := put (desks s) r (arrive (get places r) d p) in
        let later := displaced d p ++ later in
        if is_barred p r then {| ahead := put (ahead s) p rest; desks := desks; agenda := p :: later |}
        else {| ahead := put (ahead s) p (r :: rest); desks := desks; agenda := later |}
    end.

  Definition step (s : state) : state :=
    match agenda s with
    | [] => s
    | p :: later => visit s p later
    end.

  (** Takes so many steps, or fewer if the agenda empties. It recurs on the bits of the number. *)
  Fixpoint run (steps : positive) (s : state) : state :=
    match agenda s, steps with
    | [], _ => s
    | _, 1 => step s
    | _, half~0 => run half (run half s)
    | _, half~1 => step (run half (run half s))
    end%positive.

  (** Enough steps: one for each proposer on the agenda, and one for each entry that the lists could have. *)
  Definition allowance (s : state) : positive :=
    N.succ_pos (size (agenda s) + 2 * size (proposers I) * size (receivers I)).

  Definition finish (s : state) : state := run (allowance s) s.
End Machine.
