//! The engine behind `auto`. `docs/engine.md` explains it, and defines its terms.
//!
//! Each biclique is found at one vertex, its *root* or the centre of its star. The neighbours of the
//! root are the *columns* of a subproblem, and the vertices two steps away are its *mates*. Where no
//! edge lies within the mates or the columns, the bicliques are the intersections of mates
//! (`closure`). Elsewhere they are the maximal independent sets of a conflict graph (`pivot`).
//!
//! Each line uses only the lines below it:
//!
//! | module | job |
//! |---|---|
//! | `run` | starts the threads of a run |
//! | `solver` | leads each subproblem to the algorithm that `dispatch` names |
//! | `plan`, `reduce` | the graph to search, and the list of its roots and centres |
//! | `roots` | from a root or a centre to its subproblem |
//! | `closure`, `pivot` | the two algorithms, each in several representations |
//! | `product` | components of conflicts, which `pivot` splits off and multiplies |
//! | `subproblem` | lists, masks and matrices, and the conversions between them |
//! | `search` | what all of them share: the biclique so far, the way out, and the guide |
//! | `parallel` | the position in the tree, from which threads and shards take their parts |
//! | `dispatch`, `tuning` | every choice of algorithm and representation; the other thresholds |

mod closure;
mod dispatch;
mod parallel;
mod pivot;
mod plan;
mod product;
mod reduce;
mod roots;
mod run;
mod search;
mod solver;
mod subproblem;
mod tuning;

pub(crate) use plan::Plan;
pub(crate) use reduce::selection;
pub(crate) use run::{Helpers, run};
#[cfg(feature = "formats")]
pub(crate) use tuning::SPLIT_VERSION;
