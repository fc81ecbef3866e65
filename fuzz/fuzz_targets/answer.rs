//! The path from text to answer. The first byte picks the operation and whether steps are shown.
#![no_main]

use heaviside::{Limit, Limits, Options};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, Ok(text))) = data.split_first().map(|(first, rest)| (first, str::from_utf8(rest))) else { return };
    // A small budget keeps the runs many.
    Limits::default().with(Limit::Work, 300_000).apply(|| {
        let options = Options::new().steps(choice & 128 != 0).two_sided(choice & 64 != 0);
        let options = if choice & 32 != 0 { options.digits(6) } else { options };
        let Ok(x) = options.parse(text) else { return };
        let operations = [
            Options::laplace, Options::ilaplace, Options::fourier, Options::ifourier, Options::ztransform,
            Options::iztransform, Options::series, Options::hilbert, Options::energy, Options::simplify, Options::factor,
            Options::apart, Options::system, Options::step_response, Options::limits, Options::routh, Options::bode,
        ];
        let answer = match operations.get(usize::from(choice & 31)) {
            Some(operation) => operation(&options, &x),
            None if choice & 1 == 0 => options.parse_equations(&[text]).and_then(|equations| options.ode(&equations)),
            None => return drop(options.roots(&x)),
        };
        assert!(!answer.map_or_else(|error| error.to_string(), |answer| answer.to_string()).is_empty());
    });
});
