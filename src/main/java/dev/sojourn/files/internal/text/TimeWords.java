package dev.sojourn.files.internal.text;

import dev.sojourn.internal.Spelling;
import dev.sojourn.internal.Timekeeping;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The values of the keys {@code unit} and {@code opens}. */
public final class TimeWords {
    private TimeWords() {}

    /** Reads {@code minutes}, {@code minute} or {@code min}. */
    public static TimeUnit unit(String written) {
        String word = UserText.fold(written);
        List<String> names = new ArrayList<>();
        for (TimeUnit unit : TimeUnit.values()) {
            Timekeeping time = Timekeeping.NONE.withUnit(unit);
            names.add(time.name());
            if (time.name().equals(word)
                    || time.name().equals(word + "s")
                    || (Timekeeping.UNIT.matcher(word).matches() && Timekeeping.secondsIn(word) == time.seconds())) {
                return unit;
            }
        }
        throw new IllegalArgumentException(
                UserText.quote(written) + " is not known here. " + Spelling.suggest(written, names));
    }

    public static LocalTime timeOfDay(String written) {
        return LocalTime.MIDNIGHT.plusSeconds(Timekeeping.secondOfDay(UserText.strip(written)));
    }
}
