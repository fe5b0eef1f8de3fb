package dev.sojourn.files.internal.options;

import dev.sojourn.files.internal.text.NumberParser;
import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.internal.expression.Operator;
import java.nio.file.Path;

/** The value of an option as it is typed on a command line. */
public record TypedValue(String text, Timekeeping time) implements OptionValue {
    public TypedValue(String text) {
        this(text, Timekeeping.NONE);
    }

    @Override
    public double number() {
        return NumberParser.parse(text, time, false);
    }

    @Override
    public double instant() {
        return NumberParser.parse(text, time, true);
    }

    @Override
    public long whole() {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            NumberParser.refuseDuration(text, "a whole number is needed");
            double value = number();
            Checks.require(Math.abs(value) < 0x1p63, UserText.quote(text) + " is too large. Write a smaller number.");
            Checks.require(
                    Operator.equal(value, Math.rint(value)),
                    "expected a whole number, but found " + UserText.quote(text));
            return Math.round(value);
        }
    }

    @Override
    public boolean is(String keyword) {
        return UserText.fold(text).equals(UserText.fold(keyword));
    }

    @Override
    public Path output(String extension) {
        Checks.require(!text.isBlank(), "the file name is empty");
        return Path.of(text);
    }
}
