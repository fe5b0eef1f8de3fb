package dev.sojourn.report.internal.html;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PlacementTest {
    private static final Placement.Point BOX = new Placement.Point(100, 60);

    private static boolean touches(Placement.Point point, Placement.Point corner) {
        return Math.abs(point.x() - corner.x() - 50) <= 51 && Math.abs(point.y() - corner.y() - 30) <= 31;
    }

    @ParameterizedTest
    @EnumSource(Placement.Flow.class)
    void boxesNeverOverlapAndEachArrowJoinsItsOwn(Placement.Flow flow) {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 60; trial++) {
            int boxes = random.nextInt(1, 14);
            List<Placement.Link> links = Stream.generate(() ->
                            new Placement.Link(random.nextInt(boxes), random.nextInt(boxes), 30 * random.nextInt(2)))
                    .limit(random.nextInt(25))
                    .toList();
            Placement placed = Placement.of(Collections.nCopies(boxes, BOX), links, flow);
            for (int i = 0; i < boxes; i++) {
                Placement.Point one = placed.corners().get(i);
                assertTrue(one.x() >= 0
                        && one.x() + 100 <= placed.width()
                        && one.y() >= 0
                        && one.y() + 60 <= placed.height());
                placed.corners()
                        .subList(0, i)
                        .forEach(other -> assertTrue(
                                Math.abs(one.x() - other.x()) >= 100 || Math.abs(one.y() - other.y()) >= 60));
            }
            for (int i = 0; i < links.size(); i++) {
                List<Placement.Point> way = placed.ways().get(i).points();
                assertTrue(touches(way.get(0), placed.corners().get(links.get(i).from())));
                assertTrue(touches(
                        way.get(way.size() - 1),
                        placed.corners().get(links.get(i).to())));
            }
        }
    }

    @Test
    void fortyStationsInARowAreWrappedToFitThePage() {
        List<Placement.Link> links = IntStream.range(1, 40)
                .mapToObj(i -> new Placement.Link(i - 1, i, 0))
                .toList();
        assertTrue(Placement.of(Collections.nCopies(40, BOX), links, Placement.Flow.WRAPPED)
                        .width()
                < 1100);
    }
}
