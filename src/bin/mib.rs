//! The command line `mib`.

fn main() -> std::process::ExitCode {
    mib::cli::main(std::env::args_os()).into()
}
