fn main() -> std::process::ExitCode {
    endop_plugin::standalone::run()
}
