// The commands that may reach a LaTeX file. Each only draws, and works with amsmath and amssymb alone.

const words = (list: string): string[] => list.trim().split(/\s+/)

export const SYMBOLS = words(`
  arccos arcsin arctan arg cos cosh cot det dim exp inf lg lim ln log max min Pr sin sinh sup tan tanh
  alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi varpi rho varrho
  sigma varsigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega
  ell hbar imath jmath Re Im partial nabla infty emptyset varnothing forall exists neg prime top bot angle triangle
  surd dagger ddagger star ast circ bullet cdot times div pm mp oplus otimes odot cup cap wedge vee setminus bmod
  le leq ge geq ne neq ll gg approx sim simeq cong equiv propto lesssim gtrsim leqslant geqslant triangleq prec succ
  preceq succeq in notin ni subset subseteq supset supseteq perp parallel mid colon
  to gets rightarrow leftarrow leftrightarrow Rightarrow Leftarrow Leftrightarrow uparrow downarrow mapsto
  ldots cdots dots sum prod int oint bigcup bigcap
  langle rangle lfloor rfloor lceil rceil vert Vert lvert rvert lVert rVert backslash
  quad qquad displaystyle textstyle scriptstyle rm bf it sf cal`)

export const WITH_ARGUMENT = words(`
  mathrm mathbf mathit mathsf mathtt mathcal mathbb mathfrak boldsymbol text textrm textit textbf operatorname
  hat widehat tilde widetilde bar overline underline vec dot ddot check breve sqrt`)

export const WITH_TWO_ARGUMENTS = words('frac tfrac dfrac binom')

const STRUCTURES = words('left right big Big bigl bigr Bigl Bigr limits nolimits')
const ESCAPES = [...'{}%&#_$|,;:! ']

export const COMMANDS = new Set([...SYMBOLS, ...WITH_ARGUMENT, ...WITH_TWO_ARGUMENTS, ...STRUCTURES, ...ESCAPES])
