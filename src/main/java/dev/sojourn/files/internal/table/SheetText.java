package dev.sojourn.files.internal.table;

import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.internal.expression.ExpressionParser;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/**
 * Writes a workbook's cells as text that can be read in one way only. A workbook keeps a date or a duration as a number of
 * days, and only its format says so.
 */
final class SheetText {
    private enum Look {
        NUMBER,
        DATE,
        TIME_OF_DAY,
        TIME,
        ELAPSED
    }

    /** A smaller number of days is a duration, whatever its format. No log is from the first months of 1900. */
    private static final double EARLIEST = 61;

    private static final double LATEST = 2_958_466;
    private static final long DAY = 86_400_000;

    private final LocalDateTime dayZero;
    private final Map<String, Look> looks = new HashMap<>();

    SheetText(boolean from1904) {
        dayZero = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
    }

    String of(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return UserText.strip(String.valueOf(
                    Objects.requireNonNullElse(cell.getValue(), Objects.requireNonNullElse(cell.getRawValue(), ""))));
        }
        double days = number.doubleValue();
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        Look look = looks.computeIfAbsent(id + format, key -> look(id, format));
        if (look == Look.NUMBER || !(days >= 0 && days < LATEST)) {
            String plain = ExpressionParser.plain(days);
            // Three decimals could be taken for thousands.
            return plain.matches("-?\\d+\\.\\d{3}") ? plain + "0" : plain;
        }
        long millis = Math.round(days * (double) DAY);
        if (days >= EARLIEST && look != Look.ELAPSED) {
            LocalDateTime stamp = dayZero.plus(Duration.ofMillis(millis));
            return millis % DAY == 0 ? stamp.toLocalDate().toString() : stamp.toString();
        }
        long hours = millis / 3_600_000;
        String rest = String.format(Locale.ROOT, ":%02d:%02d", millis / 60_000 % 60, millis / 1000 % 60)
                + (millis % 1000 == 0 ? "" : String.format(Locale.ROOT, ".%03d", millis % 1000));
        return look == Look.TIME_OF_DAY && hours < 24
                ? (hours + 11) % 12 + 1 + rest + (hours < 12 ? " AM" : " PM")
                : hours + rest;
    }

    /** The numbers are those of the built-in formats of ECMA-376. */
    private static Look look(int id, String format) {
        String code = format.toLowerCase(Locale.ROOT).replaceAll("\"[^\"]*\"|[\\\\_*].", "");
        if (id == 46 || code.matches(".*\\[(h+|m+|s+)].*")) {
            return Look.ELAPSED;
        }
        String bare = code.replaceAll("\\[[^]]*]|general", "");
        if (bare.matches(".*[dy].*|[^hs]*mmm[^hs]*")
                || (id >= 14 && id <= 17)
                || id == 22
                || (id >= 27 && id <= 31)
                || (id >= 50 && id <= 58)) {
            return Look.DATE;
        } else if (bare.contains("am/pm") || id == 18 || id == 19) {
            return Look.TIME_OF_DAY;
        }
        return bare.matches(".*[hs].*") || id == 20 || id == 21 || (id >= 32 && id <= 36) || id == 45 || id == 47
                ? Look.TIME
                : Look.NUMBER;
    }
}
