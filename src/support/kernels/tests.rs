use super::*;
use crate::support::bits::{Random, ones};

const SIZES: [usize; 23] = [
    0, 1, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128, 129, 255, 256, 257, 511, 512, 513,
];

/// A mask below `width` bits, of a density that varies from call to call.
fn mask(random: &mut Random, width: usize) -> u64 {
    let word = match random.below(4) {
        0 => random.word() | random.word() | random.word(),
        1 => random.word(),
        _ => random.word() & random.word() & random.word(),
    };
    word & Set::<1>::below(width).0[0]
}

fn filters_match<T>(kernel: impl Filter<T>, cast: fn(u64) -> T)
where
    T: Copy + Into<u64> + PartialEq + std::fmt::Debug,
{
    let mut random = Random::new(1);
    for width in SIZES.into_iter().filter(|&width| width <= 8 * size_of::<T>()) {
        for len in SIZES.repeat(8) {
            let masks: Vec<T> = (0..len).map(|_| cast(mask(&mut random, width))).collect();
            let tokens: Vec<u32> = (0..len).map(|_| random.word() as u32).collect();
            let within = mask(&mut random, width);
            let rule = Rule { heavy: mask(&mut random, width), all: random.below(5) == 0 };
            let cuts = masks.iter().map(|&mask| mask.into() & within).zip(tokens.iter().copied());
            let wide = |cut: u64| rule.all || cut.count_ones() > 1 || cut & rule.heavy != 0;

            let whole: Vec<u32> = cuts.clone().filter(|c| c.0 == within).map(|c| c.1).collect();

            let (candidates, mut open) = (random.below(len + 1), vec![0; len + SLACK]);
            let count = kernel.not_inside_later(&masks, candidates, &mut open);
            let inside = |a: usize, b: usize| masks[a].into() & !masks[b].into() == 0;
            let want = (0..candidates).filter(|&a| !(a + 1..len).any(|b| inside(a, b)));
            assert_eq!(open[..count], want.map(|at| at as u32).collect::<Vec<_>>());

            let is_held = masks.iter().any(|&mask| within & !mask.into() == 0);
            assert_eq!(kernel.any_holds(&masks, cast(within)), is_held);

            let mut out = vec![cast(0); len + SLACK];
            let kept = kernel.keep(&masks, cast(within), rule, &mut out);
            let want: Vec<T> = cuts.clone().filter(|c| wide(c.0)).map(|c| cast(c.0)).collect();
            assert_eq!(out[..kept], want);

            let (mut names, mut full) = (vec![0; len + SLACK], vec![0; len + SLACK]);
            let mates = Mates { masks: &mut out, tokens: &mut names };
            let (kept, filled) =
                kernel.split(&masks, &tokens, cast(within), rule, mates, &mut full);
            let got: Vec<_> = (0..kept).map(|i| (out[i].into(), names[i])).collect();
            assert_eq!(got, cuts.filter(|c| wide(c.0) && c.0 != within).collect::<Vec<_>>());
            assert_eq!(full[..filled], whole);
        }
    }
}

#[test]
fn filters_match_plain_code() {
    for (_, choice) in available() {
        with_kernel!(choice, kernel => {
            filters_match(kernel, |mask| mask as u32);
            filters_match(kernel, |mask| mask);
        });
    }
}

#[test]
fn select_and_pack_match_plain_code() {
    let mut random = Random::new(2);
    for (_, choice) in available() {
        for width in (0..=64usize).cycle().take(2000) {
            let tokens: Vec<u32> = (100..).take(width.next_multiple_of(SLACK)).collect();
            let (word, mask) = (random.word(), mask(&mut random, width));
            let mut out = vec![0; mask.count_ones() as usize + SLACK];
            let len = with_kernel!(choice, kernel => kernel.select(&tokens, mask, &mut out));
            assert_eq!(out[..len], ones(mask).map(|bit| tokens[bit]).collect::<Vec<_>>());
            let (stride, all) =
                ((len + 1).next_multiple_of(4), std::array::from_fn(|at| 100 + at as u32));
            let mut entries = vec![0; 2 * (stride + SLACK)];
            with_kernel!(choice, kernel => kernel.select_all(&all, width, &[0, mask], stride, &mut entries));
            assert_eq!([entries[stride - 1], entries[2 * stride - 1]], [0, len as u32]);
            assert_eq!(entries[stride..][..len], out[..len]);
            let words = std::array::from_fn(|lane| random.word() | mask >> (lane % 2));
            let holding = (0..LANES).map(|lane| u16::from(words[lane] & mask == mask) << lane);
            assert_eq!(with_kernel!(choice, kernel => kernel.holding(&words, mask)), holding.sum());
            let packed: u64 = ones(mask).enumerate().map(|(i, bit)| (word >> bit & 1) << i).sum();
            assert_eq!(
                with_kernel!(choice, kernel => Packer::new(kernel, mask).pack(kernel, word)),
                packed
            );
        }
    }
}

fn matrix_operations_match<const W: usize>(random: &mut Random) {
    for count in SIZES.repeat(4).into_iter().filter(|&count| count <= 64 * W) {
        let mut mates = vec![[0; W]; count];
        for (a, b) in (0..count).flat_map(|a| (0..a).map(move |b| (a, b))) {
            if random.below(count) < 3 {
                (mates[a], mates[b]) = (Set(mates[a]).with(b).0, Set(mates[b]).with(a).0);
            }
        }
        let [among, set] = [(); 2]
            .map(|()| Set::<W>(std::array::from_fn(|_| mask(random, 64))) & Set::below(count));
        for (_, choice) in available() {
            for least in [0, 1, 2, 3, 4, 5, 16, 17, set.len().saturating_sub(1), set.len()] {
                let got = with_kernel!(choice, kernel => kernel.lacking(&mates, among, set, least));
                let want = among.iter().filter(|&mate| (set - Set(mates[mate])).len() >= least);
                assert_eq!(got.iter().collect::<Vec<_>>(), want.collect::<Vec<_>>());
            }
        }
    }
}

#[test]
fn matrix_operations_match_plain_code() {
    let mut random = Random::new(3);
    matrix_operations_match::<1>(&mut random);
    matrix_operations_match::<2>(&mut random);
    matrix_operations_match::<4>(&mut random);
    matrix_operations_match::<8>(&mut random);
}

fn lanes_match<K: Kernel>(kernel: K, random: &mut Random) {
    let mut draw = || {
        [(); LANES].map(|()| {
            let width = random.below(33);
            mask(random, width) as u32
        })
    };
    let (a, b, table) = (draw(), draw(), draw());
    let (x, y, by) = (kernel.load(&a), kernel.load(&b), table[0] % 32);
    let same = |got: K::Lanes, want: &dyn Fn(u32, u32) -> u32| {
        let mut stored = [0; LANES];
        got.store(&mut stored);
        assert_eq!(stored, std::array::from_fn(|lane| want(a[lane], b[lane])));
    };
    same(x & y, &|a, b| a & b);
    same(x | y, &|a, b| a | b);
    same(x ^ y, &|a, b| a ^ b);
    same(x + y, &u32::wrapping_add);
    same(x - y, &u32::wrapping_sub);
    same(x << by, &|a, _| a << by);
    same(x >> by, &|a, _| a >> by);
    same(x.width(), &|a, _| 32 - a.leading_zeros());
    same(x.if_zero(y, kernel.splat(by)), &|a, b| if a == 0 { b } else { by });
    same(x.look_up(&table), &|a, _| table[a as usize % LANES]);
    let entries: [u32; 2 * LANES] = bytemuck::cast([draw(), draw()]);
    same(x.look_up_among(&entries), &|a, _| entries[a as usize % (2 * LANES)]);
    let mut arranged = [0; LANES];
    kernel.load(&table).arranged().store(&mut arranged);
    for (at, nibble) in x.nibbles::<8>().into_iter().enumerate() {
        same(nibble.look_up_arranged(&arranged).unarranged(), &|a, _| {
            table[(a >> (4 * at)) as usize % LANES]
        });
    }

    let lanes =
        |test: fn(u32, u32) -> bool| (0..LANES).map(|i| u16::from(test(a[i], b[i])) << i).sum();
    assert_eq!(x.equal(y), lanes(|a, b| a == b));
    assert_eq!(x.meet(y), lanes(|a, b| a & b != 0));
    assert_eq!((x >> 1).less(y >> 1), lanes(|a, b| a / 2 < b / 2));
    for (bit, &got) in x.by_bit(y, 8).iter().enumerate() {
        let want = (0..).zip(a.iter().chain(&b)).map(|(lane, number)| (number >> bit & 1) << lane);
        assert_eq!(got, want.sum());
    }
    let (chosen, mut packed) = (x.meet(y), [0; LANES]);
    x.compress(chosen, &mut packed);
    let want: Vec<u32> = ones(chosen.into()).map(|lane| a[lane]).collect();
    assert_eq!(packed[..want.len()], want);
}

#[test]
fn lanes_match_plain_code() {
    let mut random = Random::new(4);
    for (_, choice) in available() {
        (0..5000).for_each(|_| with_kernel!(choice, kernel => lanes_match(kernel, &mut random)));
    }
}

#[test]
fn squares_are_transposed() {
    let (mut random, mut before) = (Random::new(5), Squares::EMPTY);
    before.0.as_flattened_mut().fill_with(|| random.word());
    for (_, choice) in available() {
        let mut after = before;
        with_kernel!(choice, kernel => after.transpose(kernel));
        for (i, j) in (0..64).flat_map(|i| (0..64).map(move |j| (i, j))) {
            assert_eq!(before.0[i].map(|word| word >> j & 1), after.0[j].map(|word| word >> i & 1));
        }
    }
}

#[test]
fn ones_are_counted_up_to_full_words() {
    let mut random = Random::new(5);
    for (name, choice) in available() {
        for (digit, is_full) in (0..20).flat_map(|digit| [(digit, false), (digit, true)]) {
            let mut word = || if is_full { u64::MAX } else { mask(&mut random, 64) };
            let (mut counts, mut sums, mut want) = ([0; LANES], [7; LANES], [7; LANES]);
            for _ in 0..COUNTED_WORDS {
                let (words, mask) = (std::array::from_fn(|_| word()), word());
                with_kernel!(choice, kernel => kernel.add_ones(&mut counts, &words, mask));
                want.iter_mut()
                    .zip(words)
                    .for_each(|(sum, word)| *sum += (word & mask).count_ones() << digit);
            }
            with_kernel!(choice, kernel => kernel.add_counts(&mut sums, counts, digit));
            assert_eq!(with_kernel!(choice, kernel => kernel.narrow(sums)), want, "{name}");
        }
    }
}
