package dev.sojourn.files;

import static dev.sojourn.files.ModelFileTest.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Samples;
import dev.sojourn.engine.Steps;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.queueing.Arrivals;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.queueing.Route;
import dev.sojourn.random.Law;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tables that planners export: two columns for a time, counts, filters, and logs to replay. */
class TablesTest {
    @TempDir
    Path folder;

    /** A tilde stands for a line end. */
    private DataFile file(String text) throws IOException {
        return DataFile.of(Files.writeString(folder.resolve("d.csv"), text.replace('~', '\n')))
                .unit(TimeUnit.MINUTES);
    }

    private ModelFile model(String text) {
        return ModelFile.parse("kind: queueing\nunit: minutes\n" + text, "m.yaml", folder);
    }

    private static double[] rates(RateProfile profile) {
        Steps steps = profile.steps();
        return IntStream.range(0, steps.count()).mapToDouble(steps::value).toArray();
    }

    private static void warns(String part, List<String> warnings) {
        assertTrue(warnings.toString().contains(part), warnings::toString);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-03-12|09:10:00~2024-03-12|15:00:00~2024-03-13|09:20:00~2024-03-13|21:30:00",
                "12.3.2024|9:10~12.3.2024|15:00~13.3.2024|9:20~13.3.2024|21:30",
                "3/12/24|9:10 AM~3/12/24|3 PM~3/13/24|9:20 am~3/13/24|9:30 PM",
                "12-MAR-2024|0910~12-MAR-2024|1500~13-MAR-2024|0920~13-MAR-2024|2130",
                "20240312|9~20240312|15~20240313|9~20240313|21",
                "240312|09:00-09:30~240312|15:00-15:30~240313|09:00-09:30~240313|21:30-22:00",
                "45363|0.382~45363|0.625~45364|0.389~45364|0.896",
                "2024-03-12 00:00:00|1899-12-30 09:10:00~|1899-12-30 15:00:00~2024-03-13 00:00:00|1899-12-30 09:20:00~|1899-12-30 21:30:00"
            })
    void aDateAndATimeGiveTheSameRatesHoweverTheyAreSaved(String rows) throws IOException {
        for (String separator : List.of(",", ";", "\t", "|")) {
            for (String charset : List.of("UTF-8", "UTF-16", "windows-1252")) {
                String text = ("DATE|Time|Tÿpe~" + rows.replace("~", "|Café~") + "|CAFÉ~"
                                + rows.substring(0, rows.indexOf('~')) + "|other")
                        .replace("|", separator)
                        .replace("~", "\r\n");
                DataFile data =
                        DataFile.of(Files.write(folder.resolve("d.csv"), text.getBytes(Charset.forName(charset))));
                RateProfile day = data.unit(TimeUnit.HOURS)
                        .column("date", "time")
                        .where("tÿpe", "café")
                        .profile(24, 6);
                // The night was observed once, and the other steps twice.
                assertArrayEquals(new double[] {0, 2 / 12.0, 1 / 12.0, 1 / 12.0}, rates(day), 1e-12, text);
                warns("4 arrivals over 2 days; the busiest hour is 09:00, with 1 on average", List.of(day.summary()));
            }
        }
    }

    @Test
    void countsAndRatesAreSpreadOverTheSteps() throws IOException {
        DataFile table = file("interval,calls,hourly~09:00,120,240~09:30,180,360~10:00,150,300~Total,450,")
                .column("interval");
        assertArrayEquals(new double[] {4, 6, 5}, rates(table.counts("calls").profile(90, 30)), 1e-12);
        assertArrayEquals(
                new double[] {4, 6, 5}, rates(table.rates("hourly", 60).profile(90, 30)), 1e-12);
        DataFile opened = table.counts("calls").opens(LocalTime.of(9, 0));
        assertArrayEquals(new double[] {4, 4, 6, 6, 5, 5, 0}, rates(opened.profile(15)), 1e-12);
        assertArrayEquals(new double[] {5, 5, 0}, rates(opened.profile(60)), 1e-12);
    }

    @Test
    void countsOfSeveralDaysAndQueuesAreAveragedWithoutThoseThatAreMissing() throws IOException {
        DataFile table =
                file("day,hour,queue,n~2024-03-11,0,a,60~2024-03-11,0,b,60~2024-03-11,12,a,720~2024-03-11,Total,,840"
                                + "~2024-03-12,0,a,~2024-03-12,12,a,1440~2024-03-13,0,a,600~2024-03-13,12,a,0")
                        .column("day", "hour")
                        .counts("n");
        assertArrayEquals(new double[] {0.5, 1}, rates(table.profile(1440, 720)), 1e-12);
    }

    @Test
    void intervalsLastUntilTheNextOrTheirOwnEndAndMayPassMidnight() throws IOException {
        DataFile shifts = file("from,to,n~00:00,06:00,36~08:00,12:00,480~12:00,24:00,72")
                .column("from")
                .counts("n");
        assertArrayEquals(new double[] {0.075, 0.075, 2, 0.1, 0.1, 0.1}, rates(shifts.profile(1440, 240)), 1e-12);
        warns("'until'", shifts.profile(1440, 240).warnings());
        assertArrayEquals(
                new double[] {0.1, 0.05, 2, 0.1, 0.1, 0.1},
                rates(shifts.until("to").profile(1440, 240)),
                1e-12);
        DataFile night = file("from,n~23:00,60~00:00,120~01:00,30")
                .column("from")
                .counts("n")
                .opens(LocalTime.of(23, 0));
        assertArrayEquals(new double[] {1, 2, 0.5, 0}, rates(night.profile(60)), 1e-12);
    }

    @Test
    void closedDaysAreLeftOutOnRequestOrInAModelThatOpens() throws IOException {
        // Friday and Monday have 60 calls each, and one more comes just before Monday's opening.
        String calls = Stream.of("2024-03-15", "2024-03-18")
                .flatMap(day -> IntStream.range(0, 60).mapToObj(i -> day + " 08:" + (10 + i / 2) + ":0" + i % 7))
                .collect(Collectors.joining("~", "t~", "~2024-03-18 07:59:00"));
        DataFile log = file(calls);
        assertEquals(0.5, rates(log.profile(1440, 60))[8], 1e-12);
        warns("'empty-periods: closed'", log.profile(1440, 60).warnings());
        assertEquals(1, rates(log.emptyPeriodsClosed(true).profile(1440, 60))[8], 1e-12);
        DataFile opened = log.opens(LocalTime.of(8, 0));
        assertEquals(1, rates(opened.profile(1440, 60))[0], 1e-12);
        warns("taken as closed", opened.profile(1440, 60).warnings());
        assertEquals(0.5, rates(opened.emptyPeriodsClosed(false).profile(1440, 60))[0], 1e-12);
        warns("make 'period' one day", opened.profile(600, 60).warnings());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,b~2024-03-01 23:50,2024-03-02 00:10~2024-03-02 09:00,2024-03-02 09:05 | a   | b
            a,b~2024-03-01T23:50Z,2024-03-02T01:10+01:00~2024-03-02T09:00Z,2024-03-02T09:05Z | a | b
            a,b~23:50:00,00:10:00~09:00:00,09:05:00                                 | a   | b
            a,b~11:50 PM,12:10 AM~9:00 AM,9:05 AM                                   | a   | b
            d,a,b~2024-03-01,23:50,00:10~2024-03-02,09:00,09:05                     | d,a | b
            d,a,b~2024-03-01,23:50,00:10~2024-03-02,09:00,09:05                     | d,a | d,b
            d,a,e,b~1.3.2024,23:50,2.3.2024,0:10~2.3.2024,9:00,2.3.2024,9:05~2.3.2024,9:30,, | d,a | e,b
            """)
    void aDurationLastsFromOneColumnToAnother(String text, String from, String until) throws IOException {
        assertArrayEquals(
                new double[] {20, 5},
                file(text).column(from).until(until).read().values(),
                1e-9);
    }

    @Test
    void aFilterIgnoresSpellingAndRefusesWhatNoRowHas() throws IOException {
        DataFile log =
                file("day,type,code,x~01/02/2024,Sales,1.0,1min~02/01/2024,sales ,2,2min~01/13/2024,Support,1,3min~01/02/2024,,1,4min")
                        .column("x");
        assertArrayEquals(new double[] {1, 2}, log.where("TYPE", "SALES").read().values());
        assertArrayEquals(
                new double[] {1, 3},
                log.where("type", "sales", "support").where("code", "1").read().values());
        assertArrayEquals(
                new double[] {1, 4}, log.where("day", "2024-01-02").read().values());
        assertArrayEquals(new double[] {4}, log.where("type", "").read().values());
        refused("Did you mean 'Support'", log.where("type", "suport")::read);
        refused("no row meets all", log.where("type", "support").where("code", "2")::read);
        warns("no row has 'gone'", log.where("type", "sales", "gone").read().warnings());
        // The row that is left out shows that months come first.
        assertArrayEquals(
                new double[] {30 * 1440},
                log.column("day").where("type", "sales").read().values());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            date,t~2024-03-11,09:10:00~2024-03-12,09:20:00~2024-03-13,09:31:00 | rate: {file: d.csv, column: t, period: 1d, step: 1h} | 'column: [date, t]'
            date,t~2024-03-11,09:10:00~2024-03-12,09:20:00~2024-03-13,09:31:00 | times: {file: d.csv, column: t}                      | 'column: [date, t]'
            date,t~2024-03-11,09:10:00~2024-03-12,09:20:00~2024-03-13,09:31:00 | rate: {file: d.csv, column: date, step: 1h}          | 'column: [date, t]'
            date,t~2024-03-11,09:10:00~2024-03-12,09:20:00~2024-03-13,09:31:00 | gap: {dist: empirical, file: d.csv, column: t}       | looks like times of day
            t~09:10:00~12:00:00~16:00:00~09:05:00~11:00:00~16:30:00            | rate: {file: d.csv, period: 1d, step: 1h}            | run through 2 days
            t,calls~09:00,120~09:30,180~10:00,150                              | rate: {file: d.csv, column: calls, period: 90, step: 30} | 'counts: calls'
            t,calls~09:00,120~09:30,180~10:00,150                              | gap: {dist: empirical, file: d.csv, column: calls}   | 'counts: calls'
            t,n~2024-03-11 09:00,12~2024-03-11 09:30,18~2024-03-11 10:00,15    | rate: {file: d.csv, column: t, step: 30}             | 'counts: n'
            hour,n~8,12~9,18~10,15                                             | rate: {file: d.csv, column: hour, step: 1}           | 'counts: n'
            t~12:02:23 AM~12:04:02 AM~12:02:11 AM                              | gap: {dist: empirical, file: d.csv}                  | 'instants: false'
            t~2024-03-11 09:00~2024-03-11 09:07                                | gap: {dist: empirical, file: d.csv, instants: false} | 'until'
            gapSeconds~12~7~30                                                 | gap: {dist: empirical, file: d.csv}                  | 'scale: 1s'
            t,calls per hour~09:00,120~09:30,180                               | rate: {file: d.csv, column: t, rates: calls per hour} | 'per: 1h'
            x~12~7~30                                                          | gap: {dist: empirical, file: d.csv, notation: day-first} | changes nothing
            """)
    void aColumnThatCouldMeanTwoThingsNamesTheKey(String text, String arrivals, String key) throws IOException {
        file(text);
        warns(
                key,
                model("sources: [{to: a, " + arrivals + "}]\nstations: {a: {service: {dist: exponential, mean: 1}}}")
                        .warnings());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            gap: {dist: empirical, file: d.csv, column: n, censored: {n: 1}} | only a fit
            gap: {dist: fit, file: d.csv, column: t, counts: n}              | give a rate
            gap: {dist: trace, file: d.csv, column: n, sheet: 1}             | no workbook
            gap: {dist: trace, file: d.csv, column: t, unit: hours}          | which is minutes
            rate: {file: d.csv, column: t, counts: n, per: 1h}               | 'per' does not go
            rate: {file: d.csv, column: t, counts: n, empty-periods: closed} | has no period
            rate: {file: d.csv, column: n, counts: t}                        | no number of arrivals
            rate: {file: d.csv, column: n, counts: n}                        | named for two things
            rate: {file: d.csv, column: [n, t], step: 1}                     | name the date first
            rate: {file: d.csv, column: t, period: 1d}                       | 'step' is missing
            times: {file: d.csv, column: t, instants: false}                 | are instants
            """)
    void noKeyIsIgnored(String arrivals, String message) throws IOException {
        file("t,n~09:00:00,1~09:30:00,2");
        refused(
                message,
                () -> model("sources: [{to: a, " + arrivals
                        + "}]\nstations: {a: {service: {dist: exponential, mean: 1}}}"));
    }

    @Test
    void durationsThatASpreadsheetShowsAsTimesAreDurations() throws IOException {
        for (String rows : List.of(
                "12:02:30 AM~12:04:00 AM~12:01:00 AM", "1899-12-30 00:02:30~1899-12-30 00:04:00~1899-12-30 00:01:00")) {
            DataColumn talk = file("talk~" + rows).instants(false).read();
            assertArrayEquals(new double[] {2.5, 4, 1}, talk.values());
            assertEquals(List.of(), talk.warnings());
        }
    }

    private static List<Double> observed(Experiment experiment, String samples) {
        List<Double> seen = new ArrayList<>();
        experiment
                .observe(sim -> sim.find(Samples.class, samples).onAdd(seen::add))
                .replay(0, 1e4, 1000);
        return seen;
    }

    @Test
    void aLogIsReplayedFromItsFirstArrivalToItsLastDeparture() throws IOException {
        file(
                "arrived,took~2024-03-04 09:20:00,00:01:00~2024-03-04 09:00:00,00:10:00~2024-03-04 09:01:00,00:01:00~2024-03-04 09:30:00,00:02:00");
        String rest = "\nstations: {s: {service: {dist: trace, file: d.csv, column: took}}}";
        ModelFile replay = model("sources: [{to: s, times: {file: d.csv, column: arrived}}]" + rest);
        assertEquals(List.of(0.0, 9.0, 0.0, 0.0), observed(replay.experiment(), "s.wait"));
        assertEquals(List.of(), replay.warnings());
        Estimate stay = replay.experiment().run().get("s.sojourn");
        assertEquals(5.75, stay.value(), 1e-12);
        assertTrue(stay.isExact());
        warns(
                "'times: {file, column}'",
                model("sources: [{to: s, gap: {dist: trace, file: d.csv, column: arrived}}]" + rest)
                        .warnings());
        DataFile log = file("t~2024-03-04 09:20~2024-03-04 07:50~2024-03-05 08:00");
        assertArrayEquals(new double[] {90, 0, 1450}, log.arrivals().times());
        assertArrayEquals(
                new double[] {80, 0, 1440},
                log.opens(LocalTime.of(8, 0)).arrivals().times());
    }

    /** The rows come at 0, 1, 2 and 3, and need 10, 7, 3 and 2. The second gives up after 4 where it has a patience. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            service: WORK                                                  | 10 11 12 21
            service: WORK, discipline: lcfs                                | 10 9 13 21
            service: WORK, patience: {dist: trace, file: d.csv, column: p} | 4 10 11 12
            service: WORK, preemption: resume                              | 3 4 15 21
            service: WORK, servers: infinite                               | 3 2 7 10
            pools: {one: {servers: 1, service: WORK}}                      | 10 11 12 21
            service: WORK, discipline: ps                                  | 8 11 19 22
            """)
    void eachCustomerKeepsItsRowWhateverTheOrderOfService(String station, String sojourns) throws IOException {
        file("t,type,x,p~09:00:00,low,10,99~09:01:00,low,7,4~09:02:00,high,3,99~09:03:00,high,2,99");
        boolean ranked = !station.contains("discipline");
        ModelFile replay =
                model("""
                classes: {low: {}, high: {priority: %d}}
                sources:
                  - {to: s, class: low, times: {file: d.csv, column: t, where: {type: low}}}
                  - {to: s, class: high, times: {file: d.csv, column: t, where: {type: high}}}
                stations: {s: {%s}}
                """.formatted(ranked ? 1 : 0, station.replace("WORK", "{dist: trace, file: d.csv, column: x}")));
        assertArrayEquals(
                Stream.of(sojourns.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .sorted()
                        .toArray(),
                observed(replay.experiment(), "s.sojourn").stream()
                        .mapToDouble(x -> x)
                        .sorted()
                        .toArray(),
                1e-9);
    }

    @Test
    void tasksKeepTheirCustomersRowAndARowWithoutAValueDrawsAnother() {
        double none = Double.NaN;
        Queueing model = Queueing.builder()
                .source(
                        Route.fork(List.of(Route.to("a"), Route.to("b")), Route.exit()),
                        Arrivals.logged("log", 200, none, 0, 100))
                .station("a", s -> s.service(Law.logged("log", 1, 50, 2, 3)))
                .station("b", s -> s.service(Law.logged("log", 4, 6, 8, none)))
                .build();
        Result result = Experiment.of(model).horizon(300).replications(2000).run();
        assertEquals(2, result.get("a.sojourn").value(), 1e-9);
        Estimate drawn = result.get("b.sojourn");
        assertFalse(drawn.isExact() && drawn.estimator().equals("natural"));
        assertEquals(6, drawn.value(), Math.max(1e-9, 4 * drawn.standardError()));
    }

    @Test
    void aRareTypeIsCountedOverAllTheDaysOfItsLog() throws IOException {
        String calls = IntStream.rangeClosed(11, 30)
                .mapToObj(day -> "2024-03-" + day + ",09:00,usual,March~,"
                        + (day == 15 || day == 16 ? "10:00,rare" : "10:00,usual") + ",March")
                .collect(Collectors.joining(
                        "~", "date,time,type,month~", "~2024-06-01,09:00,usual,June~2024-06-01,09:30,rare,June"));
        DataFile log = file(calls).unit(TimeUnit.DAYS).column("date", "time").where("type", "rare");
        assertArrayEquals(
                new double[] {2 / 20.0}, rates(log.where("month", "march").profile(1, 1)), 1e-12);
        RateProfile open = log.emptyPeriodsClosed(true).profile(1, 1);
        assertArrayEquals(new double[] {3 / 21.0}, rates(open), 1e-12);
        warns("3 arrivals over 21 days", List.of(open.summary()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "09:00:00,09:05:00~09:10:00,0:00:00~23:50:00,00:10:00~Total,~10:00:00,10:20:00",
                "2024-03-01 09:00,2024-03-01 09:05~2024-03-01 09:10,9999-12-31~2024-03-01 23:50,2024-03-02 00:10~2024-03-02 10:00,2024-03-02 10:20~Total calls,"
            })
    void placeholdersAndTotalsAreNoDurations(String rows) throws IOException {
        DataColumn waits = file("a,b~" + rows).column("a").until("b").read();
        assertArrayEquals(new double[] {5, 20, 20}, waits.values(), 1e-9);
        warns("stand for no end", waits.warnings());
        warns("summary", waits.warnings());
    }

    @Test
    void aTotalAmongCountsIsWarnedOfOrCanBePicked() throws IOException {
        String rows =
                "t,queue,n~2024-03-11 09:00,a,10~2024-03-11 09:00,b,20~2024-03-11 09:00,ALL,30~2024-03-11 09:30,a,45~2024-03-11 09:30,b,15~2024-03-11 09:30,ALL,60";
        warns(
                "sum of the others",
                file(rows).column("t").counts("n").profile(60, 30).warnings());
        assertArrayEquals(
                new double[] {1, 2},
                rates(file(rows.replace("ALL", "Total"))
                        .column("t")
                        .counts("n")
                        .where("queue", "total")
                        .profile(60, 30)),
                1e-12);
        assertArrayEquals(
                new double[] {1, 2, 3},
                file("what,x~Total hip,1min~Knee,2min~Total knee,3min").read().values());
    }

    @ParameterizedTest
    @ValueSource(strings = {"hour,n~8,60~9,120", "start,n~0800,60~0900,120", "start,n~8 am,60~9 am,120"})
    void hoursAreTimesOfDay(String text) throws IOException {
        assertArrayEquals(
                new double[] {1, 2, 0},
                rates(file(text)
                        .column("1")
                        .counts("n")
                        .opens(LocalTime.of(8, 0))
                        .profile(60)),
                1e-12);
    }

    @Test
    void aNightRunsThroughMidnightAndAWeekMayNameItsDays() throws IOException {
        DataFile night = file("t~22:30:00~23:30:00~00:30:00~01:00:00").opens(LocalTime.of(22, 0));
        assertArrayEquals(new double[] {1 / 60.0, 1 / 60.0, 0}, rates(night.profile(120)), 1e-12);
        assertArrayEquals(new double[] {60, 60, 30}, night.instants().read().values(), 1e-12);
        assertArrayEquals(
                new double[] {130},
                file("t~2024-03-02 00:10").opens(LocalTime.of(22, 0)).arrivals().times());
        DataFile week = file("day,hour,n~Tue,0,1440~Tue,12,0~Sunday,0,0~Sunday,12,2880")
                .column("day", "hour")
                .counts("n");
        assertArrayEquals(new double[] {0, 1, 0, 0, 0, 0, 2}, rates(week.profile(7 * 1440, 1440)), 1e-12);
    }
}
