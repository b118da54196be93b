//! What the name of a column says about it.

use std::borrow::Cow;

/// The words of a name, in lower case: `userId`, `USER_ID` and `userid` all give `user`, `id`.
fn words(name: &str) -> Vec<String> {
    let (mut words, mut before) = (Vec::<String>::new(), ' ');
    for character in name.chars().take(60) {
        let continues = before.is_alphabetic()
            && character.is_alphabetic()
            && !(before.is_lowercase() && character.is_uppercase())
            || before.is_ascii_digit() && character.is_ascii_digit();
        match words.last_mut() {
            Some(word) if continues => word.extend(character.to_lowercase()),
            _ if character.is_alphanumeric() => words.push(character.to_lowercase().collect()),
            _ => {}
        }
        before = character;
    }
    let is_known = |stem: &&str| {
        [ACTORS, THINGS, OCCASIONS, NEUTRAL, FIRST_ENDS, SECOND_ENDS]
            .iter()
            .any(|list| is_in(list, stem))
    };
    if let Some(stem) =
        words.last().and_then(|last| last.strip_suffix("id")).filter(is_known).map(str::to_owned)
    {
        words.pop();
        words.extend([stem, "id".into()]);
    }
    words
}

fn is_in(list: &str, word: &str) -> bool {
    list.split(' ')
        .any(|known| known == word || known.len() > 3 && word.strip_suffix('s') == Some(known))
}

const FIRST_ENDS: &str = "source from src start origin";
const SECOND_ENDS: &str = "target to dst dest end destination";
/// Three kinds of things that are never the same vertices.
const ACTORS: &str = "user customer client person actor author member student reviewer visitor pollinator \
    patient woman player director buyer shopper reader listener voter developer respondent";
const THINGS: &str = "item product movie film book song track artist paper article tag term word plant \
    flower permission role course skill ingredient business game isbn sku stock attribute feature";
const OCCASIONS: &str = "order transaction basket cart invoice event session group site sample document doc recipe project";
const NEUTRAL: &str = "node vertex name row col column gene protein disease drug host species character \
    page account pathway compound set otu taxon entity company country city";
/// Ends that are of one kind with the other end.
const ROLES: &str = "friend follower followee followed parent child sender receiver recipient caller callee \
    manager employee seller citing cited ego alter head tail left right neighbor neighbour partner other \
    winner loser reply mention contact peer rater ratee trustor trustee";
const PAIRS: [&str; 11] = [
    "u v",
    "i j",
    "ego alter",
    "sender receiver",
    "sender recipient",
    "parent child",
    "child parent",
    "head tail",
    "row col",
    "row column",
    "citing cited",
];
/// Numbers and times that describe an edge or a row.
const MEASURES: &str = "weight w count n freq frequency score rating star value val time timestamp ts t date \
    datetime day month year hour quantity qty price amount duration distance length cost total sum age \
    lat latitude lon longitude sign prob probability pvalue abundance visits capacity rank size key";
/// Those of them for which 0 means that there is no edge.
const COUNTS: &str =
    "count n freq frequency value val weight abundance visits quantity qty present presence";
const TIMES: &str = "time timestamp ts t date datetime day month year hour";
/// Further words that are in the names of measurements, as in `depth_m`.
const UNITS: &str = "depth effort plots elevation altitude temperature area minute week dow";
/// Words that describe an edge or a row.
const ATTRIBUTES: &str =
    "type kind label relation interaction note comment description tags status text";

/// The name without the words that only say that it identifies something.
fn stem(name: &str) -> Vec<String> {
    let mut words = words(name);
    while words.len() > 1
        && words.pop_if(|last| is_in("id name no nr num number code idx", last)).is_some()
    {}
    words
}

/// Whether a column of this name holds the first or the second ends of edges.
pub(super) fn end_named(name: &str) -> Option<usize> {
    let mut words = stem(name);
    words.retain(|word| !is_in("node vertex", word));
    let word = words.concat();
    let word = word.strip_suffix("nodeid").or(word.strip_suffix("node")).unwrap_or(&word);
    [FIRST_ENDS, SECOND_ENDS].iter().position(|list| list.split(' ').any(|known| known == word))
}

/// The columns that are named like `source` and `target`.
pub(super) fn named_ends<'a>(
    names: impl Iterator<Item = Cow<'a, str>> + Clone,
) -> Option<[usize; 2]> {
    let column = |end| names.clone().take(64).position(|name| end_named(&name) == Some(end));
    Some([column(0)?, column(1)?])
}

/// Whether two names go together as `gene1` and `gene2`, or `ego` and `alter`, do.
pub(super) fn are_paired(a: &str, b: &str) -> bool {
    let (a, b) = (stem(a), stem(b));
    let differ: Vec<_> =
        a.iter().zip(&b).filter(|(a, b)| a != b).map(|(a, b)| format!("{a} {b}")).collect();
    let is_pair = |pair: &str| {
        PAIRS.contains(&pair)
            || a.len() > 1 && ["1 2", "0 1", "a b", "x y", "left right"].contains(&pair)
            || pair.split(' ').map(end_named).eq([Some(0), Some(1)])
    };
    a.len() == b.len() && matches!(&differ[..], [pair] if is_pair(pair))
}

/// Whether a tool made up the name, as with `V1` and `Column 2`.
pub(super) fn is_made_up(name: &str) -> bool {
    let is_digits = |word: &String| word.bytes().all(|digit| digit.is_ascii_digit());
    match &words(name)[..] {
        [number] => is_digits(number),
        [word, number] => is_in("v x c col column var field item", word) && is_digits(number),
        _ => false,
    }
}

/// Whether it is what a tool calls the column of row numbers.
pub(super) fn is_index(name: &str) -> bool {
    ["", "#", "X", "...1", "index", "Index", "rowid", "row.names", "rownames"].contains(&name)
        || name.starts_with("Unnamed: ")
}

pub(super) fn is_id(name: &str) -> bool {
    words(name).last().is_some_and(|last| is_in("id no nr number code", last))
}

pub(super) fn is_measure(name: &str) -> bool {
    !is_id(name) && words(name).last().is_some_and(|last| is_in(MEASURES, last))
}

/// Whether any word of the name is that of a measurement.
pub(super) fn has_measure(name: &str) -> bool {
    words(name).iter().any(|word| {
        word.len() > 2 && is_in(MEASURES, word.trim_end_matches('s')) || is_in(UNITS, word)
    })
}

pub(super) fn is_time(name: &str) -> bool {
    words(name).last().is_some_and(|last| is_in(TIMES, last))
}

pub(super) fn is_count(name: &str) -> bool {
    words(name).last().is_some_and(|last| is_in(COUNTS, last))
}

pub(super) fn is_attribute(name: &str) -> bool {
    words(name).last().is_some_and(|last| is_in(ATTRIBUTES, last))
}

pub(super) fn is_sum(name: &str) -> bool {
    let words = words(name);
    let is_total = |word: &String| is_in("total sum sums gesamt summe rowsum colsum", word);
    words.iter().any(is_total)
        && words.iter().all(|word| is_total(word) || is_in("row col column grand", word))
}

/// Whether it is a usual name for a column of vertices.
pub(super) fn is_noun(name: &str) -> bool {
    let mut words = stem(name);
    while words.len() > 1 && words.pop_if(|last| last.len() == 1).is_some() {}
    let lists =
        [ACTORS, THINGS, OCCASIONS, NEUTRAL, ROLES, FIRST_ENDS, SECOND_ENDS, "id u v i j x y"];
    words.len() <= 2 && words.last().is_some_and(|last| lists.iter().any(|list| is_in(list, last)))
}

/// Whether the same label means different things under these two names: surely, or perhaps.
pub(super) fn are_two_kinds(a: &str, b: &str) -> Option<bool> {
    let stems = [stem(a), stem(b)];
    if stems.iter().map(|words| words.concat()).eq(["row", "col"]) || stems[1] == ["column"] {
        return Some(false);
    }
    let has_role =
        stems.iter().flatten().any(|word| is_in(ROLES, word) || end_named(word).is_some());
    if has_role || are_paired(a, b) || stems[0] == stems[1] || stems[0].last() == stems[1].last() {
        return None;
    }
    let kinds = stems.map(|words| {
        [ACTORS, THINGS, OCCASIONS]
            .iter()
            .position(|list| words.iter().any(|word| is_in(list, word)))
    });
    match kinds {
        [Some(a), Some(b)] if a != b => Some(true),
        [Some(0), Some(0)] => Some(false),
        [Some(_), _] | [_, Some(_)] => Some(false),
        _ => (is_id(a) && is_id(b)).then_some(false),
    }
}

/// Whether a word between two labels may say how they are related: `pp`, `knows`, `part_of`.
pub(super) fn is_relation(word: &str) -> bool {
    let verbs = "knows likes loves follows cites links binds interacts activates inhibits regulates targets has eats";
    word.len() <= 2
        || !word.chars().all(char::is_alphabetic)
        || verbs.split(' ').any(|verb| word.eq_ignore_ascii_case(verb))
}
