//! Association rules.

use libc::{c_int, c_void};

use super::convert::{control, given, guard};
use super::graph::mib_graph;
use super::options::mib_options;
use super::run::hold;
use super::status::mib_status;

/// The place of each number of a rule. This one is the number of rows that have both parts.
pub const MIB_RULE_ROWS: usize = 0;
/// The rows that have the antecedent.
pub const MIB_RULE_ANTECEDENT_ROWS: usize = 1;
/// The rows that have the consequent.
pub const MIB_RULE_CONSEQUENT_ROWS: usize = 2;
/// The share of the antecedent's rows that have the consequent.
pub const MIB_RULE_CONFIDENCE: usize = 3;
/// How many times as often both parts come together as they would by chance.
pub const MIB_RULE_LIFT: usize = 4;
/// The share of the rows with both parts, less the share that chance would give.
pub const MIB_RULE_LEVERAGE: usize = 5;
/// How many times as often the rule would fail by chance as it does. It is infinite if it never fails.
pub const MIB_RULE_CONVICTION: usize = 6;

/// Gets the columns of the two parts of a rule, and its numbers at the places MIB_RULE_*. All are borrowed until it
/// returns. Nonzero stops the run.
pub type mib_rule_callback = Option<
    unsafe extern "C" fn(
        antecedent: *const u32,
        antecedent_len: usize,
        consequent: *const u32,
        consequent_len: usize,
        numbers: *const f64,
        user: *mut c_void,
    ) -> c_int,
>;

/// Calls back, on the calling thread, with each association rule of a two-mode graph. The bounds apply to the itemset
/// of both parts. It takes the settings "min_confidence", "min_lift", "consequent", "max_consequent" and
/// "non_redundant". With "top" it gives only the best "by" "lift", "confidence" or "rows", in order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_rules(
    graph: *const mib_graph,
    options: *const mib_options,
    callback: mib_rule_callback,
    user: *mut c_void,
) -> mib_status {
    guard("mib_rules", || {
        // SAFETY: the caller gives live handles.
        let ((graph, options), callback) =
            (unsafe { hold(graph, options)? }, given("callback", callback)?);
        let summary = graph.rules(&options.options, |rule| {
            let (a, c, mut numbers) = (rule.antecedent, rule.consequent, [0.0; 7]);
            numbers[MIB_RULE_ROWS] = rule.rows.into();
            numbers[MIB_RULE_ANTECEDENT_ROWS] = rule.antecedent_rows.into();
            numbers[MIB_RULE_CONSEQUENT_ROWS] = rule.consequent_rows.into();
            numbers[MIB_RULE_CONFIDENCE] = rule.confidence();
            numbers[MIB_RULE_LIFT] = rule.lift();
            numbers[MIB_RULE_LEVERAGE] = rule.leverage();
            numbers[MIB_RULE_CONVICTION] = rule.conviction();
            // SAFETY: the caller vouches for the callback, and the slices outlive the call.
            control(unsafe {
                callback(a.as_ptr(), a.len(), c.as_ptr(), c.len(), numbers.as_ptr(), user)
            })
        })?;
        Ok(summary.outcome)
    })
}
