//! Options, and the flag that cancels a run.

use std::mem::MaybeUninit;
use std::time::Duration;

use libc::{c_char, c_int, c_void};

use super::convert::{Checked, DONE, User, array, control, create, given, guard, unknown};
use super::status::mib_status;
use super::text::{language_of, text};
use crate::options::{check_shard, check_share};
use crate::support::memory;
use crate::{Algorithm, Cancel, Error, Options, Phase, Setting};

/// The settings of a run. Settings that contradict each other are refused when a run starts.
#[derive(Clone, Default)]
pub struct mib_options {
    pub(super) options: Options,
    pub(super) concurrent: bool,
    phases: Option<(mib_phase_callback, User)>,
}

/// A flag for cancelling. Once it is raised, every run whose options have it stops within about 50 ms.
pub struct mib_cancel(Cancel);

/// The tuned engine, and the default. The only one that uses threads and shards.
pub const MIB_ALGORITHM_AUTO: u32 = 0;
/// OCT-MIB of Kloster, Sullivan and van der Poel. It uses the graph's transversal.
pub const MIB_ALGORITHM_OCT_MIB: u32 = 1;
/// LexMIB, which delivers in the lexicographic order of the sorted lists of all vertices.
pub const MIB_ALGORITHM_LEX_MIB: u32 = 2;
/// iMBEA of Zhang et al. It refuses a graph that is not bipartite, naming an odd cycle.
pub const MIB_ALGORITHM_IMBEA: u32 = 3;

/// Gets an estimate of the fraction done, which never falls, and the results so far. Nonzero stops
/// the run.
pub type mib_progress_callback =
    Option<unsafe extern "C" fn(fraction: f64, bicliques: u64, user: *mut c_void) -> c_int>;

/// Gets what a phase of OCT-MIB did: "bipartite", "transversal", "initialisation" or "expansion".
pub type mib_phase_callback = Option<
    unsafe extern "C" fn(
        name: *const c_char,
        seconds: f64,
        bicliques: u64,
        independent_sets: u64,
        user: *mut c_void,
    ),
>;

impl mib_options {
    pub(super) fn report(&self, phases: &[Phase]) {
        let Some((Some(callback), user)) = self.phases else { return };
        for phase in phases {
            let (name, seconds) = (format!("{}\0", phase.name), phase.time.as_secs_f64());
            // SAFETY: the caller vouched for the callback, and the name ends in a NUL.
            unsafe {
                callback(
                    name.as_ptr().cast(),
                    seconds,
                    phase.bicliques,
                    phase.independent_sets,
                    user.get(),
                )
            };
        }
    }
}

/// Checks the arguments in `change`, which gives the step that cannot fail.
fn set<F: FnOnce(Options) -> Options>(
    function: &str,
    options: Option<&mut mib_options>,
    change: impl FnOnce() -> Checked<F>,
) -> mib_status {
    guard(function, || {
        let (options, step) = (&mut given("options", options)?.options, change()?);
        *options = step(std::mem::take(options));
        DONE
    })
}

/// The defaults: every biclique, by MIB_ALGORITHM_AUTO, on one thread.
#[unsafe(no_mangle)]
pub extern "C" fn mib_options_new(out: Option<&mut MaybeUninit<*mut mib_options>>) -> mib_status {
    guard("mib_options_new", || create(out, || Ok(mib_options::default())))
}

/// The defaults of a wrapper for the language "python", "r" or "julia". Its messages name settings as that does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_options_new_for(
    language: *const c_char,
    out: Option<&mut MaybeUninit<*mut mib_options>>,
) -> mib_status {
    guard("mib_options_new_for", || {
        // SAFETY: the caller gives a string.
        let options = Options::for_language(unsafe { language_of(language)? });
        create(out, || Ok(mib_options { options, ..Default::default() }))
    })
}

/// Sets any setting of a search by its name, such as "min_left" to "5%". These are the flags that
/// `mib COMMAND --help` lists, with _ for -. mib_setting_kind says how a value is written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_options_set(
    options: Option<&mut mib_options>,
    name: *const c_char,
    value: *const c_char,
) -> mib_status {
    guard("mib_options_set", || {
        // SAFETY: the caller gives strings.
        let (name, value) = unsafe { (text("name", name)?, text("value", value)?) };
        given("options", options)?.options.set(name, value)?;
        DONE
    })
}

/// How the value of a setting of mib_options_set is written, or NULL if there is no such setting:
/// "flag" (true or false), "whole" or "bytes" (a whole number), "bound" (that, or a share such as 5%), "seconds",
/// "shard" (as in 0/4), "vertices" (their numbers, with commas between), "labels" (a line each),
/// "choice" (a name), "columns" or "text".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_setting_kind(name: *const c_char) -> *const c_char {
    // SAFETY: the caller gives a string.
    unsafe { kind_of(Options::SETTINGS, name) }
}

/// # Safety
/// `name` is NULL or a string.
pub(super) unsafe fn kind_of<T>(table: &[Setting<T>], name: *const c_char) -> *const c_char {
    // SAFETY: by the contract above.
    let name = unsafe { text("name", name) }.unwrap_or_default();
    let setting = table.iter().find(|setting| setting.name == name);
    setting.map_or(std::ptr::null(), |setting| setting.kind.c_name().as_ptr())
}

/// Frees options.
#[unsafe(no_mangle)]
pub extern "C" fn mib_options_free(options: Option<Box<mib_options>>) {
    drop(options);
}

/// Picks one of MIB_ALGORITHM_*. All give the same set of bicliques.
#[unsafe(no_mangle)]
pub extern "C" fn mib_options_set_algorithm(
    options: Option<&mut mib_options>,
    algorithm: u32,
) -> mib_status {
    set("mib_options_set_algorithm", options, || {
        let algorithm = match algorithm {
            MIB_ALGORITHM_AUTO => Algorithm::Auto,
            MIB_ALGORITHM_OCT_MIB => Algorithm::OctMib,
            MIB_ALGORITHM_LEX_MIB => Algorithm::LexMib,
            MIB_ALGORITHM_IMBEA => Algorithm::Imbea,
            _ => return unknown("algorithm", algorithm),
        };
        Ok(move |options: Options| options.algorithm(algorithm))
    })
}

/// Searches on this many threads (at most 1024), or on all cores for 0. They are started and joined
/// within the call. One thread gives the same order every run.
#[unsafe(no_mangle)]
pub extern "C" fn mib_options_set_threads(
    options: Option<&mut mib_options>,
    threads: u32,
) -> mib_status {
    set("mib_options_set_threads", options, || Ok(move |options: Options| options.threads(threads)))
}

/// If nonzero, mib_enumerate calls back from all searching threads at once. After one callback has
/// asked to stop, only calls that were already beginning still happen.
#[unsafe(no_mangle)]
pub extern "C" fn mib_options_set_concurrent(
    options: Option<&mut mib_options>,
    concurrent: c_int,
) -> mib_status {
    guard("mib_options_set_concurrent", || {
        given("options", options)?.concurrent = concurrent != 0;
        DONE
    })
}

/// Selects bicliques whose sides are at least this large, and prunes the search. Unless the graph
/// is two-mode, a biclique passes if it fits either way round, and it is delivered that way round.
#[unsafe(no_mangle)]
pub extern "C" fn mib_options_set_min_sizes(
    options: Option<&mut mib_options>,
    left: u32,
    right: u32,
) -> mib_status {
    set("mib_options_set_min_sizes", options, || {
        Ok(move |options: Options| options.min_sizes(left, right))
    })
}

/// Selects bicliques whose sides are at most this large. UINT32_MAX is no bound.
#[unsafe(no_mangle)]
pub extern "C" fn mib_options_set_max_sizes(
    options: Option<&mut mib_options>,
    left: u32,
    right: u32,
) -> mib_status {
    set("mib_options_set_max_sizes", options, || {
        Ok(move |options: Options| options.max_sizes(left, right))
    })
}

/// Like mib_options_set_min_sizes, with shares from 0 to 1 of the rows and of the columns, rounded up.
/// Unless the graph is two-mode, both are shares of its vertices. The minimum sizes apply as well.
#[unsafe(no_mangle)]
pub extern "C" fn mib_options_set_min_shares(
    options: Option<&mut mib_options>,
    left: f64,
    right: f64,
) -> mib_status {
    set("mib_options_set_min_shares", options, || {
        [left, right].into_iter().try_for_each(check_share)?;
        Ok(move |options: Options| options.min_shares(left, right))
    })
}

/// The same for the maximum sizes. A share of 1 is no bound.
#[unsafe(no_mangle)]
pub extern "C" fn mib_options_set_max_shares(
    options: Option<&mut mib_options>,
    left: f64,
    right: f64,
) -> mib_status {
    set("mib_options_set_max_shares", options, || {
        [left, right].into_iter().try_for_each(check_share)?;
        Ok(move |options: Options| options.max_shares(left, right))
    })
}

/// Selects bicliques that hold all of these vertices, at a cost that depends on their neighbourhood.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_options_set_contains(
    options: Option<&mut mib_options>,
    vertices: *const u32,
    count: usize,
) -> mib_status {
    set("mib_options_set_contains", options, || {
        // SAFETY: the caller gives that many vertices.
        let vertices = memory::copied(unsafe { array("vertices", vertices, count)? })?;
        Ok(move |options: Options| options.contains(vertices))
    })
}

/// If nonzero, asks for maximal bicliques whose sides may hold edges.
#[unsafe(no_mangle)]
pub extern "C" fn mib_options_set_non_induced(
    options: Option<&mut mib_options>,
    non_induced: c_int,
) -> mib_status {
    set("mib_options_set_non_induced", options, || {
        Ok(move |options: Options| options.non_induced(non_induced != 0))
    })
}

/// If nonzero, each side is delivered in increasing order.
#[unsafe(no_mangle)]
pub extern "C" fn mib_options_set_sorted(
    options: Option<&mut mib_options>,
    sorted: c_int,
) -> mib_status {
    set("mib_options_set_sorted", options, || {
        Ok(move |options: Options| options.sorted(sorted != 0))
    })
}

/// Stops with MIB_LIMIT_REACHED after this many results. UINT64_MAX is no limit.
#[unsafe(no_mangle)]
pub extern "C" fn mib_options_set_limit(
    options: Option<&mut mib_options>,
    limit: u64,
) -> mib_status {
    set("mib_options_set_limit", options, || Ok(move |options: Options| options.limit(limit)))
}

/// Stops with MIB_TIMED_OUT this long after the start of a call. INFINITY is no timeout.
#[unsafe(no_mangle)]
pub extern "C" fn mib_options_set_timeout(
    options: Option<&mut mib_options>,
    seconds: f64,
) -> mib_status {
    set("mib_options_set_timeout", options, || {
        if seconds.is_nan() || seconds < 0.0 {
            return Err(Error::InvalidArgument(format!("a timeout of {seconds} seconds")).into());
        }
        Ok(move |options: Options| options.timeout(Duration::try_from_secs_f64(seconds).ok()))
    })
}

/// Stops with MIB_CANCELLED once the flag is raised. NULL is no flag. The options keep it alive.
#[unsafe(no_mangle)]
pub extern "C" fn mib_options_set_cancel(
    options: Option<&mut mib_options>,
    cancel: Option<&mib_cancel>,
) -> mib_status {
    let cancel = cancel.map(|cancel| cancel.0.clone());
    set("mib_options_set_cancel", options, || Ok(move |options: Options| options.cancel(cancel)))
}

/// Reports on the calling thread about ten times a second, and with a fraction of 1 at the end of a
/// complete run. NULL is no report.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_options_set_progress(
    options: Option<&mut mib_options>,
    callback: mib_progress_callback,
    user: *mut c_void,
) -> mib_status {
    let user = User::new(user);
    let step = move |options: Options| match callback {
        // SAFETY: the caller vouches for the callback as long as the options hold it.
        Some(callback) => options
            .progress(move |p| control(unsafe { callback(p.fraction, p.bicliques, user.get()) })),
        None => Options { progress: None, ..options },
    };
    set("mib_options_set_progress", options, || Ok(step))
}

/// Reports each phase when mib_enumerate or a count with OCT-MIB ends. NULL is no report.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_options_set_phase_report(
    options: Option<&mut mib_options>,
    callback: mib_phase_callback,
    user: *mut c_void,
) -> mib_status {
    guard("mib_options_set_phase_report", || {
        given("options", options)?.phases = Some((callback, User::new(user)));
        DONE
    })
}

/// Limits the memory that a run may use to remember things. The default is 1 GiB. A count that would
/// need more only gets slower. LexMIB, OCT-MIB, iMBEA and MCB fail with MIB_ERROR_OVER_BUDGET.
#[unsafe(no_mangle)]
pub extern "C" fn mib_options_set_memory_budget(
    options: Option<&mut mib_options>,
    bytes: usize,
) -> mib_status {
    set("mib_options_set_memory_budget", options, || {
        Ok(move |options: Options| options.memory_budget(bytes))
    })
}

/// Lists or counts only part `index` (from 0) of `count` disjoint parts that together are complete.
/// They depend on the graph, the selection and the library's version, not on threads or processor.
/// The graph keeps its preparation for the next shard.
#[unsafe(no_mangle)]
pub extern "C" fn mib_options_set_shard(
    options: Option<&mut mib_options>,
    index: u32,
    count: u32,
) -> mib_status {
    set("mib_options_set_shard", options, || {
        check_shard([index, count])?;
        Ok(move |options: Options| options.shard(index, count))
    })
}

/// A flag that is not yet raised.
#[unsafe(no_mangle)]
pub extern "C" fn mib_cancel_new(out: Option<&mut MaybeUninit<*mut mib_cancel>>) -> mib_status {
    guard("mib_cancel_new", || create(out, || Ok(mib_cancel(Cancel::new()))))
}

/// Raises the flag, from any thread or from a signal handler. Does nothing for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn mib_cancel_request(cancel: Option<&mib_cancel>) {
    cancel.inspect(|cancel| cancel.0.request());
}

/// Lowers the flag, for another run. Does nothing for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn mib_cancel_reset(cancel: Option<&mib_cancel>) {
    cancel.inspect(|cancel| cancel.0.reset());
}

/// Frees a flag.
#[unsafe(no_mangle)]
pub extern "C" fn mib_cancel_free(cancel: Option<Box<mib_cancel>>) {
    drop(cancel);
}
