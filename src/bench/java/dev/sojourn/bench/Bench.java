package dev.sojourn.bench;

import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Runs the benchmark named by the first argument, on the rows named by the others, and prints a Markdown table. */
public final class Bench {
    private Bench() {}

    public static void main(String[] args) throws Exception {
        List<String> rows = List.of(args).subList(1, args.length);
        switch (args[0]) {
            case "speed" -> Speed.report(rows);
            case "launcher" -> WholeProcess.report(rows);
            case "gain" -> Gain.report(rows);
            case "precision" -> TimeToPrecision.report();
            case "bias" -> StartUpBias.report();
            case "scale" -> Scale.report();
            case "conditions" -> Planning.conditions();
            case "published" -> Planning.published();
            default ->
                throw new IllegalArgumentException(
                        "choose speed, launcher, gain, precision, bias, scale, conditions or published");
        }
    }

    static void head(String... titles) {
        row(titles);
        System.out.println("|" + "---|".repeat(titles.length));
    }

    static void row(String... cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }

    static String digits(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value).round(new MathContext(3)).toPlainString()
                : String.valueOf(value);
    }

    /** The CPU time of this thread, in seconds. */
    static double cpu() {
        return (double) ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }
}
