(* Replays proofs.bin, which `clockless recheck --hol-light` wrote, in HOL Light:

     hol-light <check.ml >/dev/null

   The verdicts go to standard error. The last line, and the toplevel's exit status, say whether
   every theorem is accepted. The data is never parsed as OCaml or as a term. *)

(* Tables, whose entries are referred to by their distance from the end. *)

type 'a table = { mutable items : 'a array; mutable count : int };;

let new_table () = { items = [||]; count = 0 };;

let push table item =
  if table.count = Array.length table.items then
    table.items <- Array.append table.items (Array.make (table.count + 64) item);
  table.items.(table.count) <- item;
  table.count <- table.count + 1;;

let rec read_number channel =
  let byte = input_byte channel in
  if byte < 128 then byte else byte - 128 + 128 * read_number channel;;

let pick channel table = table.items.(table.count - 1 - read_number channel);;

let read_list channel read_item =
  let rec read left items =
    if left = 0 then rev items else read (left - 1) (read_item () :: items) in
  read (read_number channel) [];;

let read_text channel =
  let text = really_input_string channel (read_number channel) in
  String.iter (fun c -> if c < ' ' || c > '~' then failwith "a name is not plain ASCII") text;
  text;;

(* Definitions. Each gives a type or constants, and proves the statements that Clockless assumes. *)

type definition =
  { type_at : hol_type list -> hol_type; names : string list; fact : int -> term -> thm };;

let no_type (_ : hol_type list) : hol_type = failwith "this defines no type";;
let no_fact (_ : int) (_ : term) : thm = failwith "this has no theorem";;

let unused_name taken name =
  let is_free name = not (mem name taken || can get_const_type name || can get_type_arity name) in
  let rec numbered k =
    let candidate = name ^ "'" ^ string_of_int k in
    if is_free candidate then candidate else numbered (k + 1) in
  if is_free name then name else numbered 1;;

let of_equation equation =
  let defined = lhand (concl equation) in
  let fact _ statement =
    INST_TYPE (type_match (type_of defined) (type_of (lhand statement)) []) equation in
  { type_at = no_type; names = [fst (dest_const defined)]; fact = fact };;

let prove_induction induction statement =
  prove (statement,
    GEN_TAC THEN STRIP_TAC THEN MATCH_MP_TAC induction THEN REPEAT STRIP_TAC THEN
    REPEAT (FIRST_ASSUM (fun th -> MATCH_ACCEPT_TAC th) ORELSE
            FIRST_X_ASSUM (fun th -> MATCH_MP_TAC (PURE_REWRITE_RULE [IMP_IMP] th)) THEN
            REPEAT CONJ_TAC));;

let prove_recursion recursion statement =
  let handlers, claim = strip_forall statement in
  GENL handlers (prove_recursive_functions_exist recursion (snd (dest_exists claim)));;

let of_datatype type_at names (induction, recursion) =
  let fact place = if place = 0 then prove_induction induction else prove_recursion recursion in
  { type_at = type_at; names = names; fact = fact };;

let built_in =
  let named name args = mk_type (name, args) in
  let conditional = prove
   (`COND = \p x y. @z:A. (p ==> z = x) /\ (~p ==> z = y)`, REWRITE_TAC [COND_DEF]) in
  let eta _ statement = ISPEC (rand statement) ETA_AX in
  let choice _ statement = let p, x = dest_comb (lhand statement) in ISPECL [p; x] SELECT_AX in
  [{ type_at = named "bool"; names = []; fact = no_fact };
   { type_at = named "fun"; names = []; fact = no_fact };
   { type_at = no_type; names = ["="]; fact = eta };
   { type_at = no_type; names = ["@"]; fact = choice }] @
  map of_equation
   [T_DEF; AND_DEF; IMP_DEF; FORALL_DEF; EXISTS_DEF; OR_DEF; F_DEF; NOT_DEF; conditional] @
  [of_datatype (named "prod") [","] (pair_INDUCT, pair_RECURSION);
   of_datatype (named "list") ["NIL"; "CONS"] (list_INDUCT, list_RECURSION)];;

let define_constant name body =
  new_basic_definition (mk_eq (mk_var (unused_name [] name, type_of body), body));;

(* A field of `None` is the type itself. *)
let define_datatype name parameters constructors =
  let self = mk_vartype (unused_name [] name) in
  let add_name (name, _) taken = unused_name taken name :: taken in
  let names = rev (rev_itlist add_name constructors []) in
  let fields (_, given) = map (function Some ty -> ty | None -> self) given in
  let theorems = define_type_raw [self, zip names (map fields constructors)] in
  let property = fst (dest_forall (concl (fst theorems))) in
  let made = fst (dest_fun_ty (type_of property)) in
  of_datatype (fun args -> type_subst (zip args parameters) made) names theorems;;

(* Each variable of a list of bits, or of pairs of bits, with the term that selects it from `whole`
   and the theorem that it does so when `whole` is that list. *)
let rec selectors whole known =
  let part name law =
    let select = mk_icomb (mk_const (name, []), whole) in
    let applied = AP_TERM (rator select) known in
    selectors select (CONV_RULE (RAND_CONV (REWR_CONV law)) applied) in
  let value = rand (concl known) in
  if is_var value then [value, (whole, known)]
  else if is_pair value then part "FST" FST @ part "SND" SND
  else if is_cons value then part "HD" HD @ part "TL" TL
  else [];;

(* The equation `c state inputs = value`, for a `c` that selects the variables from its lists. *)
let define_netlist_function (name, state, inputs, value) =
  let s = mk_var ("state'", type_of state) and i = mk_var ("inputs'", type_of inputs) in
  let variables, parts = unzip (selectors s (REFL state) @ selectors i (REFL inputs)) in
  let general = list_mk_abs (variables, value) in
  let body = list_mk_abs ([s; i], list_mk_comb (general, map fst parts)) in
  let equation = define_constant name body in
  let applied_to th arg = CONV_RULE (RAND_CONV BETA_CONV) (AP_THM th arg) in
  let selected = rev_itlist (fun (_, known) th -> MK_COMB (th, known)) parts (REFL general) in
  let reduced = rev_itlist (fun variable th -> applied_to th variable) variables (REFL general) in
  let unfolded = applied_to (applied_to equation state) inputs in
  fst (dest_const (lhand (concl equation))), TRANS unfolded (TRANS selected reduced);;

let define_netlist functions =
  let names, equations = unzip (map define_netlist_function functions) in
  { type_at = no_type; names = names; fact = fun place _ -> el place equations };;

(* Certificates. A clause is a theorem of F whose hypotheses deny its literals. *)

let gate_clauses =
  let clause terms = UNDISCH_ALL (TAUT (itlist (curry mk_imp) terms `F`)) in
  let gate name terms = name, map (clause o dest_list) terms in
  [gate "T" [`[~T]`];
   "F", [ASSUME `F`];
   gate "/\\" [`[a /\ b; ~a]`; `[a /\ b; ~b]`; `[~(a /\ b); a; b]`];
   gate "\\/" [`[~(a \/ b); a]`; `[~(a \/ b); b]`; `[a \/ b; ~a; ~b]`];
   gate "==>" [`[~(a ==> b); ~a]`; `[~(a ==> b); b]`; `[a ==> b; a; ~b]`];
   gate "=" [`[a <=> b; a; ~b]`; `[a <=> b; ~a; b]`; `[~(a <=> b); ~a; ~b]`; `[~(a <=> b); a; b]`];
   gate "COND" [`[COND a b c; a; ~b]`; `[COND a b c; ~a; ~c]`;
                `[~COND a b c; a; b]`; `[~COND a b c; ~a; c]`]];;

let operand_a = `a:bool`;;
let at_term law tm = INST [tm, operand_a] law;;
let is_double_negation tm = is_neg tm && is_neg (rand tm);;

let without_double_negations =
  let doubled = TAUT `a <=> ~ ~a` in
  let rec derive tm =
    if is_double_negation tm then
      let inner = rand (rand tm) in EQ_MP (at_term doubled inner) (derive inner)
    else ASSUME tm in
  fun th -> itlist (PROVE_HYP o derive) (filter is_double_negation (hyp th)) th;;

let gate_clause =
  let slots = [operand_a; `b:bool`; `c:bool`] in
  fun gate place ->
    let head, operands = strip_comb gate in
    let general = el place (assoc (fst (dest_const head)) gate_clauses) in
    without_double_negations
      (INST (zip operands (fst (chop_list (length operands) slots))) general);;

let denial_clause =
  let general = UNDISCH_ALL (TAUT `a ==> ~a ==> F`) in
  fun claim -> without_double_negations (at_term general claim);;

(* The rule that takes a clause with this literal to a theorem of the literal. *)
let literal_rule =
  let laws denied literal =
    UNDISCH (TAUT (mk_imp (`F`, denied))), TAUT (mk_eq (mk_eq (`F`, denied), literal)) in
  let positive = laws `~a` operand_a and negative = laws operand_a `~a` in
  fun tm is_negated ->
    let absurd, turn = if is_negated then negative else positive in
    let absurd = at_term absurd tm and turn = at_term turn tm in
    fun clause -> EQ_MP turn (DEDUCT_ANTISYM_RULE clause absurd);;

(* The empty clause assumes the claim's denial in its form without `~ ~`. *)
let from_denial =
  let general = UNDISCH (TAUT `~ ~a ==> a`) in
  let rec restore denial th =
    if not (is_double_negation denial) then th
    else let inner = rand (rand denial) in PROVE_HYP (at_term general inner) (restore inner th) in
  restore;;

let read_certificate channel terms =
  let claim = pick channel terms in
  let clauses = new_table () and rules = Hashtbl.create 64 in
  let earlier () = clauses.items.(read_number channel) in
  let cut th =
    let distance = read_number channel in
    let key = 2 * distance + read_number channel in
    if not (Hashtbl.mem rules key) then
      Hashtbl.add rules key (literal_rule terms.items.(terms.count - 1 - distance) (key mod 2 = 1));
    PROVE_HYP (Hashtbl.find rules key (earlier ())) th in
  for k = 1 to read_number channel do
    push clauses
     (match read_number channel with
        0 -> let gate = pick channel terms in gate_clause gate (read_number channel)
      | 1 -> denial_clause claim
      | _ -> let conflict = earlier () in funpow (read_number channel) cut conflict)
  done;
  CCONTR claim (from_denial (mk_neg claim) clauses.items.(clauses.count - 1));;

(* The rules. *)

let specialize =
  let general = UNDISCH (prove (`(!) (P:A->bool) ==> P x`,
    GEN_REWRITE_TAC (LAND_CONV o RAND_CONV) [GSYM ETA_AX] THEN DISCH_THEN MATCH_ACCEPT_TAC)) in
  let p = `P:A->bool` and x = `x:A` in
  fun th tm ->
    let property = rand (concl th) in
    if is_abs property then SPEC tm th
    else PROVE_HYP th (PINST [type_of tm, aty] [property, p; tm, x] general);;

let read_inference channel types terms theorems tag =
  let term () = pick channel terms and theorem () = pick channel theorems in
  let both first second rule = let a = first () in rule a (second ()) in
  (* In Clockless the last pair for a variable counts, and here the first. *)
  let pairs table () =
    let item () = pick channel table in
    rev (read_list channel (fun () -> both item item (fun old replacement -> replacement, old))) in
  match tag with
    16 -> ASSUME (term ())
  | 17 -> REFL (term ())
  | 18 -> both theorem theorem TRANS
  | 19 -> both theorem theorem (curry MK_COMB)
  | 20 -> both term theorem ABS
  | 21 -> BETA_CONV (term ())
  | 22 -> both theorem theorem EQ_MP
  | 23 -> both theorem theorem DEDUCT_ANTISYM_RULE
  | 24 -> both theorem (pairs terms) (C INST)
  | 25 -> both theorem (pairs types) (C INST_TYPE)
  | 26 -> SYM (theorem ())
  | 27 -> both term theorem DISCH
  | 28 -> both theorem theorem MP
  | 29 -> both term theorem GEN
  | 30 -> both theorem term specialize
  | 31 -> read_certificate channel terms
  | _ -> failwith "there is no such tag";;

let exactly statement th =
  if hyp th <> [] then failwith "the theorem has a hypothesis"
  else if not (aconv (concl th) statement) then failwith "the theorem has another statement"
  else th;;

(* Replays the entries, and calls `accept` with each theorem that is claimed. *)
let read_entries channel accept =
  let texts = new_table () and definitions = new_table () and types = new_table ()
  and terms = new_table () and theorems = new_table () in
  let text () = pick channel texts and ty () = pick channel types
  and term () = pick channel terms in
  let field () = if read_number channel = 0 then None else Some (ty ()) in
  let constructor () = let name = text () in name, read_list channel field in
  let netlist_function () =
    let name = text () in let state = term () in let inputs = term () in
    name, state, inputs, term () in
  let read_entry = function
      1 -> push texts (read_text channel)
    | 2 -> push types (mk_vartype ("'" ^ text ()))
    | 3 -> let made = pick channel definitions in push types (made.type_at (read_list channel ty))
    | 4 -> let name = text () in push terms (mk_var (name, ty ()))
    | 5 -> let made = pick channel definitions in
           let name = el (read_number channel) made.names in
           push terms (mk_mconst (name, ty ()))
    | 6 -> let fn = term () in push terms (mk_comb (fn, term ()))
    | 7 -> let parameter = term () in push terms (mk_abs (parameter, term ()))
    | 8 -> let name = text () in push definitions (of_equation (define_constant name (term ())))
    | 9 -> let name = text () in
           let parameters = read_list channel ty in
           push definitions (define_datatype name parameters (read_list channel constructor))
    | 10 -> push definitions (define_netlist (read_list channel netlist_function))
    | 11 -> let made = pick channel definitions in
            let place = read_number channel in
            let statement = term () in
            push theorems (exactly statement (made.fact place statement))
    | 12 -> let label = read_text channel in
            let statement = term () in
            accept label (exactly statement (pick channel theorems))
    | tag -> push theorems (read_inference channel types terms theorems tag) in
  do_list (push definitions) built_in;
  let rec read_from entry =
    let tag = read_number channel in
    if tag <> 15 then
     ((try read_entry tag with
         Failure reason -> failwith ("entry " ^ string_of_int entry ^ ": " ^ reason));
      read_from (entry + 1)) in
  read_from 1;;

(* A damaged export could still be a valid proof, of other statements or of fewer. *)
let check_digest channel =
  let digest = input_line channel in
  let start = pos_in channel in
  if Digest.to_hex (Digest.channel channel (-1)) <> digest then failwith "the export is damaged";
  seek_in channel start;;

let check_export file =
  let axioms_before = axioms () and accepted = ref 0 in
  let accept label th =
    incr accepted;
    prerr_endline ("accepted " ^ label ^ "\n" ^ string_of_thm th) in
  try
    let channel = open_in_bin file in
    if input_line channel <> "clockless export 1" then failwith "this is not an export";
    check_digest channel;
    read_entries channel accept;
    if axioms () <> axioms_before || length axioms_before <> 3 then failwith "there is a new axiom";
    if !accepted = 0 then failwith "the export holds no theorem";
    prerr_endline ("Theorems accepted, with no new axiom: " ^ string_of_int (!accepted));
    true
  with error ->
    let reason = match error with
        Failure reason -> reason
      | End_of_file -> "the export is cut short"
      | _ -> Printexc.to_string error in
    prerr_endline ("REJECTED: " ^ reason);
    false;;

exit (if check_export "proofs.bin" then 0 else 1);;

(* The toplevel goes on after an error in a phrase above, and would end with status 0. *)
prerr_endline "check.ml did not load in this version of HOL Light"; exit 2;;
