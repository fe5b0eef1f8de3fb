package dev.sojourn.internal.expression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
    private static final Map<String, Double> VALUES = Map.of(
            "a", 7.0, "c", 2.0, "a-c.blocking", 0.25, "x ray.queue", 3.0, "1-2.busy", 5.0, "min", 9.0, "not yet", 4.0);
    private static final Vocabulary NAMES = new Vocabulary("measure", VALUES.keySet());

    private static double value(String text) {
        return ExpressionParser.number(text, NAMES)
                .number(name -> () -> VALUES.get(name))
                .getAsDouble();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 + 2 * 3|7",
                "(1 + 2) * 3|9",
                "8 / 4 / 2|1",
                "2 - 3 - 4|-5",
                "- -a|7",
                "2e-1 * 50%|0.1",
                "1_000 + .5|1000.5",
                "min(a, 3, c)|2",
                "max(a,c)|7",
                "mod(-1, 24)|23",
                "a mod c|1",
                "MOD(0.9, 0.3)|0",
                "ceil(0.1 * 30)|3",
                "ceil(3.01)|4",
                "floor(-a / c)|-4",
                "abs(c - a)|5",
                "sqrt(a + c)|3",
                "a-c|5",
                "a-c.blocking|0.25",
                "a - a-c.blocking|6.75",
                "2*x ray.queue|6",
                "`x ray.queue`-1|2",
                "1-2.busy-2|3",
                "min + min(1, min)|10",
                "not yet + 1|5",
                "1 * (c < a and a <= 7)|1",
                "1 * (c > a or not a != 7)|1",
                "1 * (1 < c < 2)|0",
                "1 * (0.1 + 0.2 = 0.3)|1",
                "1 * (not c < a or c >= 2 and a == 0)|0"
            })
    void readsAsArithmeticDoes(String text, double expected) {
        assertEquals(expected, value(text), 1e-15);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "1 +|at the end: a value is missing",
                "2 * (a + 1|at '(a + 1': this bracket is never closed",
                "a + 1)|at ')': this bracket was never opened",
                "a + a-c.bloking|Did you mean 'a-c.blocking'?",
                "1,5 + a|decimals follow a point",
                "a ^ 2|x * x",
                "exp(a)|no function 'exp'",
                "ceil(a, c)|takes one value",
                "a / (1 - 1)|divides by 0",
                "sqrt(-1)|root of a negative",
                "1e999 * a|too large",
                "a > 1|where a number is needed",
                "1 * (a and c > 1)|needs conditions",
                "`a|never closed",
                "2a|no measure '2a'"
            })
    void saysWhereAndWhy(String text, String message) {
        String said = assertThrows(ExpressionError.class, () -> value(text)).getMessage();
        assertTrue(said.contains(message), said);
    }

    @Test
    void hasLimits() {
        for (String text : List.of(
                "(".repeat(3000) + "1",
                "-".repeat(3000) + "1",
                "not ".repeat(2000) + "a",
                "a+".repeat(2000) + "a",
                " ".repeat(20_000))) {
            assertTrue(assertThrows(ExpressionError.class, () -> value(text))
                    .getMessage()
                    .contains("limit"));
        }
        String doubling = "a";
        for (int i = 0; i < 40; i++) {
            doubling = "(0 < " + doubling + " < 2)";
        }
        String chain = doubling;
        assertTrue(assertThrows(ExpressionError.class, () -> value(chain))
                .getMessage()
                .contains("limit"));
    }

    @Test
    void theLongestParameterWins() {
        Map<String, Double> values = Map.of("n", 4.0, "n-1", 10.0, "m", -2.0);
        Vocabulary parameters = new Vocabulary("parameter", values.keySet());
        Map.of("$n-1", 10.0, "$n - 1", 3.0, "$n-12", -8.0, "$`n`-1", 3.0, "3-$m*$n", 11.0)
                .forEach((text, expected) ->
                        assertEquals(expected, value(ExpressionParser.substitute(text, parameters, values::get))));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time < 120|120|0|false",
                "time / 60 - 1 >= 2 and a > 1|180|0|false",
                "time - entered > 5|0|0|false",
                "mod(entered / 60, 24) < 8|0|1440|false",
                "a < time / 100|0|0|true",
                "time * time < 4|0|0|true"
            })
    void knowsHowAConditionDependsOnTheTime(String text, double settles, double period, boolean irregular) {
        TimePattern pattern = TimePattern.of(
                ExpressionParser.condition(text, new Vocabulary("count", List.of("time", "entered", "a"))));
        assertEquals(settles, pattern.settles(), 1e-9);
        assertEquals(period, pattern.periods().stream().findFirst().orElse(0.0), 1e-9);
        assertEquals(irregular, pattern.irregular());
    }

    /** A random expression, with the value that Java's own arithmetic gives it. */
    private static Map.Entry<String, Double> random(SplittableRandom random, int depth) {
        if (depth == 0) {
            String name = List.of("a", "c", "a-c.blocking", "x ray.queue").get(random.nextInt(4));
            int number = random.nextInt(1, 20);
            return random.nextBoolean() ? Map.entry(name, VALUES.get(name)) : Map.entry("" + number, (double) number);
        }
        Map.Entry<String, Double> left = random(random, random.nextInt(depth));
        Map.Entry<String, Double> right = random(random, depth - 1);
        String a = left.getKey();
        String b = right.getKey();
        double x = left.getValue();
        double y = right.getValue();
        return switch (random.nextInt(6)) {
            case 0 -> Map.entry("(" + a + " + " + b + " * 2)", x + y * 2);
            case 1 -> Map.entry("(" + a + " - " + b + " - 1)", x - y - 1);
            case 2 -> Map.entry("(-" + a + "*" + b + "/4)", -x * y / 4);
            case 3 -> Map.entry("min(" + a + "," + b + ")", Math.min(x, y));
            case 4 -> Map.entry("ceil(" + a + ")", Math.ceil(x));
            default -> Map.entry("(1 * (" + a + " >= " + b + " and c = 2))", x >= y ? 1.0 : 0.0);
        };
    }

    @Test
    void randomExpressionsHaveTheirValuesAndDamagedOnesALocatedError() {
        SplittableRandom random = new SplittableRandom(1);
        String noise = "()+-*/,.`$%<>=! \t\u00e9\u0000e1a";
        int refused = 0;
        for (int i = 0; i < 5000; i++) {
            Map.Entry<String, Double> whole = random(random, random.nextInt(5));
            assertEquals(whole.getValue(), value(whole.getKey()), 0.0, whole.getKey());
            StringBuilder text = new StringBuilder(whole.getKey());
            for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
                int at = random.nextInt(text.length() + 1);
                text.replace(
                        at,
                        at + random.nextInt(3),
                        random.nextBoolean() ? "" : "" + noise.charAt(random.nextInt(noise.length())));
            }
            try {
                value(text.toString());
            } catch (ExpressionError e) {
                assertTrue(e.getMessage().startsWith("in '"), e.getMessage());
                refused++;
            }
        }
        assertTrue(refused > 2500, "most damage must be noticed");
    }
}
