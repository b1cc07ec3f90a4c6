const FIRST_MODE_CONFLICTS = 2000;
const LUBY_UNIT = 100;
const SHORTEST_RUN = 4;
const GLUE_MARGIN = 1.1;

/**
 * When to restart. The search alternates between a focused mode, which restarts as soon as the glue
 * of new clauses rises, and a stable mode, which restarts rarely, on the Luby sequence.
 */
export class Restarts {
  stable = false;
  private conflicts = 0;
  private sinceRestart = 0;
  private recentGlue = 0;
  private usualGlue = 0;
  private switches = 0;
  private nextSwitch = FIRST_MODE_CONFLICTS;
  private lubyIndex = 1;
  private lubyTerm = 1;

  noteConflict(glue: number): void {
    this.conflicts++;
    this.sinceRestart++;
    this.recentGlue += (glue - this.recentGlue) / Math.min(this.conflicts, 32);
    this.usualGlue += (glue - this.usualGlue) / Math.min(this.conflicts, 8192);
  }

  isDue(): boolean {
    if (this.stable) return this.sinceRestart >= LUBY_UNIT * this.lubyTerm;
    return this.sinceRestart >= SHORTEST_RUN && this.recentGlue > GLUE_MARGIN * this.usualGlue;
  }

  noteRestart(): void {
    this.sinceRestart = 0;
    if (!this.stable) return;
    if ((this.lubyIndex & -this.lubyIndex) === this.lubyTerm) {
      this.lubyIndex++;
      this.lubyTerm = 1;
    } else this.lubyTerm *= 2;
  }

  /** Changes mode if this one has had its turn, and says whether it did. */
  switchModeIfDue(): boolean {
    if (this.conflicts < this.nextSwitch) return false;
    this.stable = !this.stable;
    this.switches++;
    this.nextSwitch = this.conflicts + FIRST_MODE_CONFLICTS * (1 + (this.switches >> 1)) ** 2;
    return true;
  }

  /** Returns to the focused mode, which suits short solves, and gives it a full first turn. */
  refocus(): void {
    this.stable = false;
    this.switches = 0;
    this.nextSwitch = this.conflicts + FIRST_MODE_CONFLICTS;
  }
}
