package dev.sojourn.files;

import static dev.sojourn.random.Param.mean;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Steps;
import dev.sojourn.loss.Continuity;
import dev.sojourn.loss.LossNetwork;
import dev.sojourn.loss.WhenDown;
import dev.sojourn.random.Law;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopologyFilesTest {
    private static final Law LAW = Law.exponential(mean(2));
    private static final String EDGES = "topology: {edges: [[1, 2], [2, 3, 1.5], [1, 3, 4]], circuits: 5, paths: 2}";
    private static final String PAIRS = "traffic: {pairs: [[1, 2, 1.5], [1, 3, 4]], HOLD}";
    private static final String EDGE_FILE = "topology: {file: t.csv, circuits: 5, paths: 2}";
    private static final String PAIR_FILE = "traffic: {file: t.csv, HOLD}";

    @TempDir
    Path folder;

    private ModelFile read(String... lines) {
        String text = String.join("\n", lines).replace("HOLD", "holding: {dist: exponential, mean: 2}");
        return ModelFile.parse(text + "\nkind: loss\nname: m", "m.yaml", folder);
    }

    /** A slash ends a row. */
    private Path table(String rows) throws IOException {
        return Files.writeString(folder.resolve("t.csv"), rows.replace('/', '\n'));
    }

    private void assertSameModel(ModelFile file) {
        assertEquals(read(EDGES, PAIRS).model().toString(), file.model().toString());
    }

    @Test
    void aFileEqualsItsBuilder() {
        LossNetwork built = LossNetwork.builder()
                .name("m")
                .continuity(Continuity.RANDOM_FIT)
                .topology(t -> t.edge("a", "b")
                        .edge("b", "c", 750)
                        .edge("c", "a")
                        .circuits(8)
                        .reserve(2)
                        .paths(3)
                        .disjoint()
                        .links(l -> l.breakdowns(LAW, LAW)))
                .link("b-c", l -> l.circuits(4).whenDown(WhenDown.FINISH))
                .traffic(t -> t.rate(1)
                        .scale(Steps.startingAt(1).then(2, 3).repeating(4))
                        .holding(LAW))
                .traffic(t -> t.name("video")
                        .total(2)
                        .weight("a", 1)
                        .weight("c", 3)
                        .erlangs()
                        .size(2)
                        .holding(LAW))
                .calls("x", c -> c.gap(LAW).holding(LAW).between("c", "b"))
                .build();
        assertEquals(built.toString(), read("""
                continuity: random-fit
                topology:
                  {edges: [[a, b], [b, c, 750], [c, a]], circuits: 8, reserve: 2, paths: 3, disjoint: true,
                   breakdowns: {up: &law {dist: exponential, mean: 2}, repair: *law}}
                links: {b-c: {circuits: 4, when-down: finish}}
                traffic:
                  - {rate: {period: 4, steps: [[0, 1], [2, 3]]}, HOLD}
                  - {name: video, total: 2, weights: {a: 1, c: 3}, erlangs: true, size: 2, HOLD}
                classes: {x: {gap: *law, HOLD, between: [c, b]}}
                """).model().toString());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,2/2,3,1.5/1,3,4",
                "# a comment/1 2 1/2 3 1.5/1 3 4",
                "Our network//Length (km);Source;Target/1;1;2/1,5;2;3/4;1;3",
                "# a comment/1,2/2,3,1.5/1,3,4",
                "Our network/1,2,1/2,3,1.5/1,3,4",
                "id,source,target,role,km/x,1,2,source,1/y,2,3,target,1.5/z,1,3,,4",
                "#,from,to,km/1,1,2,1/2,2,3,1.5/#3,2,4,1/4,1,3,4",
                "# km,from,to/1,2/2,3,1.5/1,3,4",
                "# from here to there/1 2 1/2 3 1.5/1 3 4",
                "# from to circuits length/1 2 5 1/2 3 5 1.5/1 3 5 4",
                "# from,to,circuits,km/1,2,5,1/2,3,5,1.5/1,3,5,4",
                "from,to,cost,length,capacity,circuits/1,2,9,1,100,5/2,3,9,1.5,100,5/1,3,9,4,100,5",
                "here,there,km/1,2,1/2,3,1.5/1,3,4/Total,,6.5",
                "from,to,length,circuits/1,2,1,5/2,3,1.5,/from,to,length,circuits/1,3,4,5"
            })
    void edgesAreReadInManyForms(String rows) throws IOException {
        table(rows);
        assertSameModel(read(EDGE_FILE, PAIRS));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,2,1.5/3,1,4",
                "id,origin,destination,demand/x,1,2,1.5/y,1,3,1/z,3,1,3",
                "from,to,erlangs/1,2,3/1,3,8",
                "from,to,Traffic (Erl)/1,2,3/1,3,8",
                "from,to,offeredErlangs/1,2,3/1,3,8",
                "from,to,calls,erlangs/1,2,90,3/1,3,240,8",
                "from,to,millierlangs,mErl,rate/1,2,3000,3000,1.5/1,3,8000,8000,4",
                "demand_id,source,target,demand_value/1,1,2,1.5/2,1,3,4",
                "Erlangs,1,2,3/1,x,3,8/2,,x,/3,,,x",
                "Busy hour/,1,2,3/1,0,1.5,4/2,0,0,0/3,0,0,0",
                "#,1,2,3/1,0,1.5,4",
                "node 1 2 3/1 0/2 1.5 0/3 4 0 0",
                ",1,2,3/1,-,1.5,4/2,,-,0/3",
                "Busy hour/node;1;2;3;Total/1;0;1;3;4/2;0,5;0;0;0,5/3;1;0;0;1/Total;1,5;1;3;5,5"
            })
    void trafficIsReadInManyForms(String rows) throws IOException {
        table(rows);
        assertSameModel(read(EDGES, PAIR_FILE));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            node1,node2/node2,node3 | [node1-node2, node2-node3]
            node1,node2,4/node3,node4,5 | [node1-node2, node3-node4]
            node1,node2,km/node1,node2,4/node2,node3,5 | [node1-node2, node2-node3]
            node1,node2/a,b/b,c | [a-b, b-c]
            Site B,Site C,2/Site A,Site B,5/Site C,Site A,1 | [Site B-Site C, Site A-Site B, Site C-Site A]
            source,a/source,sink/a,sink | [source-a, source-sink, a-sink]
            source,target,km/source,a,1/a,target,2 | [source-a, a-target]
            from,to/#1,#2/# spare/#2,x | [#1-#2, #2-x]
            """)
    void nodesAreNotTakenForHeadingsOrComments(String rows, String links) throws IOException {
        table(rows);
        String link = links.substring(1, links.indexOf(','));
        ModelFile file = read(EDGE_FILE, "classes: {x: {rate: 1, HOLD, routes: [['" + link + "']]}}");
        assertEquals(links, ((LossNetwork) file.model()).circuits().keySet().toString());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",Site A,Site B,Site C/Site A,0,1,2/Site B,0,0,3",
                "from,Site A,Site B,Site C/Site A,0,1,2/Site B,0,0,3",
                "Site B,Site C,3/Site A,Site B,1/Site A,Site C,2"
            })
    void nodesOfAMatrixAreNotTakenForHeadings(String rows) throws IOException {
        table(rows);
        String edges = "topology: {edges: [[Site A, Site B], [Site B, Site C]], circuits: 5}";
        String pairs = "traffic: {pairs: [[Site A, Site B, 1], [Site A, Site C, 2], [Site B, Site C, 3]], HOLD}";
        assertEquals(
                read(edges, pairs).model().toString(),
                read(edges, PAIR_FILE).model().toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            from,to,offered load/1,2,3 | | speaks of loads
            from,to,offered load/1,2,3 | erlangs: true, |
            from,to,offered load/1,2,3 | erlangs: false, |
            Traffic in erlangs/,1,2/1,0,3 | | speaks of loads
            from,to,calls per hour/1,2,3 | | scale: 1/h
            from,to,calls per hour/1,2,3 | scale: 1/h, |
            from,to,calls per hour/1,2,3 | erlangs: true, | was read as erlangs
            from,to,calls per minute/1,2,3 | |
            ,1,2/1,0,3/2,3,0 | total: 5, |
            """)
    void aUnitOfTrafficInDoubtIsWarnedOf(String rows, String keys, String warning) throws IOException {
        table(rows);
        List<String> warnings = read(
                        "unit: minutes", EDGES, "traffic: {file: t.csv, " + (keys == null ? "" : keys) + " HOLD}")
                .warnings();
        assertEquals(warning == null ? 0 : 1, warnings.size(), warnings.toString());
        assertTrue(warning == null || warnings.get(0).contains(warning), warnings.toString());
    }

    @Test
    void aHeadingOfErlangsCannotBeDenied() throws IOException {
        table("from,to,erlangs/1,2,3");
        var fault = assertThrows(
                ModelFileException.class, () -> read(EDGES, "traffic: {file: t.csv, erlangs: false, HOLD}"));
        assertTrue(fault.getMessage().contains("says erlangs"), fault.getMessage());
    }

    @Test
    void aMatrixWithOneSlipIsStillTakenAsSymmetric() throws IOException {
        table(",1,2,3,4,5/1,0,1,2,3,4/2,1,0,5,6,7/3,2,5,0,8,9/4,3,6,8,0,1/5,4,7,9,1.1,0");
        List<String> warnings = read("topology: {edges: [[1, 2], [2, 3], [3, 4], [4, 5]], circuits: 5}", PAIR_FILE)
                .warnings();
        assertTrue(warnings.toString().contains("nearly symmetric"), warnings.toString());
    }

    @Test
    void javaReadsTheSameTables() throws IOException {
        DataFile data = DataFile.of(table("from,to,rate,length/1,2,1.5,1/2,3,0,1.5/1,3,4,4"));
        LossNetwork built = LossNetwork.builder()
                .name("m")
                .topology(t ->
                        assertEquals(1, data.addEdgesTo(t.circuits(5).paths(2)).size()))
                .traffic(t -> assertEquals(List.of(), data.addPairsTo(t.holding(LAW))))
                .build();
        assertEquals(read(EDGES, PAIRS).model().toString(), built.toString());
    }

    @Test
    void aColumnOfCircuitsOverridesTheTopologys() throws IOException {
        table("from,to,circuits/1,2,7/2,3,");
        assertEquals(
                "{1-2=7, 2-3=5}",
                ((LossNetwork) read(EDGE_FILE, PAIRS).model()).circuits().toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true | from,to,lenght/1,2,1/2,3,9 | is not used
            true | 1,2,500/2,3 | only 1 of the 2 edges
            true | here,there/1,2/2,3 | taken as headings
            true | from,to,Capacity (circuits)/1,2,7/2,3,8 | has no effect
            true | 1,4/from,to/1,2/2,3 | above the headings
            true | node1,node2/node2,1/1,2/2,3 | taken as an edge
            false | from,to,rate,size/1,2,1,4 | are not used
            false | from,to,km/1,2,10 | taken as the traffic
            false | ,1,2/1,0,3/2,3,0 | symmetric
            false | ,1,2/1,7,3/2,0,0 | to itself
            """)
    void whatIsDoubtfulIsWarnedOf(boolean edges, String rows, String warning) throws IOException {
        table(rows);
        List<String> warnings = (edges ? read(EDGE_FILE, PAIRS) : read(EDGES, PAIR_FILE)).warnings();
        assertTrue(warnings.size() == 1 && warnings.get(0).contains(warning), warnings.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true | 1,2/2,3/2,1 | 3 | 0 | already an edge
            true | from,to/north,east/NORTH,west | 3 | 0 | differ only in case
            true | 1,2/2,2 | 2 | 0 | two different nodes
            true | 1,2,5/2,3,far | 2 | 3 | not a number
            true | 1,2,5/2,3,0 | 2 | 0 | positive
            true | from,to/1,2/3, | 3 | 2 | name of a node is missing
            true | 1,2,5,80/2,3,5,80 | 1 | 4 | Head the columns
            true | from,to,circuits/1,2,2.5 | 2 | 3 | whole number
            true | from,to | 0 | 0 | no edges
            false | 1,2,1/1,4,1 | 2 | 2 | no node
            false | 1,2,1/1,3,-1 | 2 | 3 | 0 or more
            false | 1,2,1/1,3, | 2 | 3 | rate is missing
            false | 1,2,1/1,2,2 | 2 | 3 | given twice
            false | ,1,2,4/1,0,1,1 | 1 | 4 | no node
            false | 0,1,2,3/1,0,2,3/2,1,0,3/3,1,1,0 | 1 | 1 | does not name its nodes
            false | from,to,traffic 2025,traffic 2026/1,2,1,5 | 1 | 4 | could be in
            false | ,1,2,3/1,0,NaN,1 | 2 | 3 | unknown
            false | node 1 2 3/1 0 1 2/2 0 3 | 3 | 0 | spaces do not show
            false | 1,2,0 | 0 | 0 | any traffic
            """)
    void aFaultInATableHasItsPlace(boolean edges, String rows, int line, int column, String cause) throws IOException {
        Path file = table(rows);
        var fault = assertThrows(
                ModelFileException.class, () -> read(edges ? EDGE_FILE : EDGES, edges ? PAIRS : PAIR_FILE));
        assertEquals(List.of(file.toString(), line, column), List.of(fault.file(), fault.line(), fault.column()));
        assertTrue(fault.getMessage().contains(cause), fault.getMessage());
    }

    /** The fault is reported where the caret is. A semicolon ends a line. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            topology: {edges: [^a, b], circuits: 1};RATE | two nodes
            topology: {edges: [^[a, St. Louis]], circuits: 1};RATE | cannot be named
            topology: ^{edges: [[a, b]]};RATE | needs a number of circuits
            topology: {edges: [[a, b]], circuits: ^-1};RATE | 0 or more
            topology: {edges: [[a, b]], circuits: 1, paths: ^0};RATE | 1 or more
            topology: ^{edges: [[a, b]], circuits: 1, disjoint: true};RATE | two paths
            topology: {edges: [[a, b]], circuits: 1, sheet: ^x};RATE | there is none
            topology: {edges: [[a, b], [c, d]], circuits: 1};traffic: ^{rate: 1, HOLD} | no route joins 'a' and 'c'
            traffic: ^{rate: 1, HOLD} | needs a topology
            ^MAP | traffic' is missing
            MAP;traffic: {pairs: [^[a, x, 1]], HOLD} | no node 'x'
            MAP;traffic: {pairs: [[a, b, 1], ^[a, b, 1]], HOLD} | given twice
            unit: minutes;MAP;traffic: {rate: ^30/h, erlangs: true, HOLD} | asks for a load
            unit: minutes;parameters: {r: 30/h};MAP;traffic: {total: ^$r, erlangs: true, HOLD} | asks for a load
            MAP;traffic: ^{weights: {a: 1, b: 1}, HOLD} | need a total
            MAP;traffic: {rate: 1, ^pairs: [[a, b, 1]], HOLD} | cannot be given with
            MAP;traffic: [{rate: 1, HOLD}, ^{rate: 1, HOLD}] | its own name
            MAP;RATE;links: {^b-a: {reserve: 1}} | as 'a-b'
            MAP;RATE;links: ^{a-bb: {circuits: 1}} | Did you mean 'a-b'
            MAP;RATE;continuity: ^best-fit | not known
            MAP;classes: {x: {rate: 1, HOLD, between: ^[a, a]}} | two different nodes
            """)
    void aFaultInTheModelHasItsPlace(String written, String cause) {
        String text = written.replace("MAP", "topology: {edges: [[a, b]], circuits: 1}")
                .replace("RATE", "traffic: {rate: 1, HOLD}")
                .replace("HOLD", "holding: {dist: exponential, mean: 2}")
                .replace(';', '\n');
        String before = text.substring(0, text.indexOf('^'));
        var fault = assertThrows(ModelFileException.class, () -> read(text.replace("^", "")));
        assertEquals(
                List.of(before.split("\n", -1).length, before.length() - before.lastIndexOf('\n')),
                List.of(fault.line(), fault.column()),
                fault.getMessage());
        assertTrue(fault.getMessage().contains(cause), fault.getMessage());
    }
}
