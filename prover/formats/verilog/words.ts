// Verilog's reserved words, and the limits and remedies that every part of the reader shares.

const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** Of IEEE 1364-2005, without those of configurations, which are common names of wires. */
export const KEYWORDS = words(`
  always and assign automatic begin buf bufif0 bufif1 case casex casez cmos deassign default
  defparam disable edge else end endcase endfunction endgenerate endmodule endprimitive endspecify
  endtable endtask event for force forever fork function generate genvar highz0 highz1 if ifnone
  initial inout input integer join large localparam macromodule medium module nand negedge nmos nor
  noshowcancelled not notif0 notif1 or output parameter pmos posedge primitive pull0 pull1 pulldown
  pullup pulsestyle_ondetect pulsestyle_onevent rcmos real realtime reg release repeat rnmos rpmos
  rtran rtranif0 rtranif1 scalared showcancelled signed small specify specparam strong0 strong1
  supply0 supply1 table task time tran tranif0 tranif1 tri tri0 tri1 triand trior trireg unsigned
  uwire vectored wait wand weak0 weak1 while wire wor xnor xor`);

/** Reserved by configurations, SystemVerilog or Icarus Verilog. We read them as names. */
export const LATER_KEYWORDS = words(`
  cell config design endconfig incdir include instance liblist library use bool wone wreal
  accept_on alias always_comb always_ff always_latch assert assume before bind bins binsof bit break
  byte chandle checker class clocking const constraint context continue cover covergroup coverpoint
  cross dist do endchecker endclass endclocking endgroup endinterface endpackage endprogram
  endproperty endsequence enum eventually expect export extends extern final first_match foreach
  forkjoin global iff ignore_bins illegal_bins implements implies import inside int interconnect
  interface intersect join_any join_none let local logic longint matches modport nettype new
  nexttime null package packed priority program property protected pure rand randc randcase
  randsequence ref reject_on restrict return s_always s_eventually s_nexttime s_until s_until_with
  sequence shortint shortreal soft solve static string strong struct super sync_accept_on
  sync_reject_on tagged this throughout timeprecision timeunit type typedef union unique unique0
  until until_with untyped var virtual void wait_order weak wildcard with within`);

export const WIDTH_LIMIT = 65_536;
/** Of expressions and of statements. */
export const NESTING_LIMIT = 250;

export function unsupported(what: string): string {
  const remedy = `convert the design with Yosys ("synth; write_json") and give the JSON file`;
  return `${what} is not supported; ${remedy}`;
}
