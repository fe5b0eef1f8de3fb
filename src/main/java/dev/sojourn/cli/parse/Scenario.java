package dev.sojourn.cli.parse;

import dev.sojourn.files.ModelFile;
import dev.sojourn.internal.Checks;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** One {@code --scenario}: values for some parameters, as in {@code a=1,b=2}. The others stay as they are. */
public record Scenario(String label, Map<String, String> values) {
    /** Reads every {@code --scenario}. A single one is followed by the file's own values for the same parameters. */
    public static List<Scenario> all(Arguments arguments, ModelFile file) {
        List<Scenario> all = new ArrayList<>();
        for (String text : arguments.all("scenario")) {
            Map<String, String> values = new LinkedHashMap<>();
            // Only a comma before the next name separates, so a value may hold some.
            for (String setting : text.split(",(?=[^,=()]*=)", -1)) {
                String[] sides = setting.split("=", -1);
                Checks.require(
                        sides.length == 2 && !sides[0].isBlank() && !sides[1].isBlank(),
                        "--scenario: '" + setting + "' is not NAME=VALUE. Write it as in --scenario 'a=1,b=2'.");
                String name = sides[0].strip();
                Variation.check("--scenario", name, arguments, file);
                Checks.require(
                        values.put(name, sides[1].strip()) == null,
                        "--scenario: '" + text + "' gives " + name + " twice");
            }
            all.add(of(values));
        }
        if (all.size() == 1) {
            Map<String, String> own = new LinkedHashMap<>(file.parameters());
            own.keySet().retainAll(all.get(0).values.keySet());
            all.add(of(own));
        }
        return all;
    }

    private static Scenario of(Map<String, String> values) {
        return new Scenario(values.entrySet().stream().map(Object::toString).collect(Collectors.joining(",")), values);
    }
}
