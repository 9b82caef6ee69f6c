package dev.midpath.bench.race;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.io.IOException;
import java.io.StringWriter;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.CategoryAxis;
import org.jfree.chart.axis.CategoryLabelPositions;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.renderer.category.LineAndShapeRenderer;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.category.DefaultCategoryDataset;

/** Both sides' times on a log scale, with the models in the order of the peer's time. */
final class RacePlot {
  private static final int HEIGHT = 440;
  private static final int LEAST_WIDTH = 720;
  private static final int MARGINS = 90;
  private static final int WIDTH_PER_MODEL = 12;
  private static final double LEAST_SECONDS = 1e-6;

  /** Blue and orange, which colour-blind readers can tell apart. */
  private static final Color OURS = new Color(0x0072B2);

  private static final Color THEIRS = new Color(0xE69F00);
  private static final Color GRID = new Color(0xE4E4E4);
  private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);

  private final Race race;
  private final List<Heat> heats;
  private final DefaultCategoryDataset times = new DefaultCategoryDataset();
  private final LineAndShapeRenderer marks = new LineAndShapeRenderer(false, true);
  private double least = Double.POSITIVE_INFINITY;
  private double most;

  RacePlot(Race race) {
    this.race = race;
    heats =
        race.heats().stream()
            .sorted(Comparator.comparingDouble(heat -> race.chargedSeconds(heat.peer())))
            .toList();
    // Every model enters first, since the data set orders them as it meets them.
    heats.forEach(heat -> times.addValue(null, "Midpath", heat.model()));
    addSide("Midpath", Heat::midpath, OURS, new Ellipse2D.Double(-3.5, -3.5, 7, 7));
    addSide(race.peer(), Heat::peer, THEIRS, ShapeUtils.createDiamond(4));
  }

  String svg(String title) throws IOException {
    JFreeChart chart = new JFreeChart(title, TEXT.deriveFont(Font.BOLD, 15), plot(), true);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(8, 0, 4, 8));
    chart.getLegend().setItemFont(TEXT);
    chart.addSubtitle(new TextTitle(race.machine().toString(), TEXT.deriveFont(11f)));
    Dimension size =
        new Dimension(Math.max(LEAST_WIDTH, MARGINS + WIDTH_PER_MODEL * heats.size()), HEIGHT);
    SVGGraphics2D canvas = newCanvas();
    canvas.setSVGCanvasSize(size);
    chart.draw(canvas, new Rectangle(size));
    var root = canvas.getRoot();
    root.setAttribute("viewBox", "0 0 " + size.width + " " + size.height);
    StringWriter text = new StringWriter();
    canvas.stream(root, text, true, false);
    return text.toString();
  }

  /** A model that a side did not solve is a hollow mark at the time limit. */
  private void addSide(String name, Function<Heat, Attempt> side, Color colour, Shape mark) {
    for (Heat heat : heats) {
      Attempt attempt = side.apply(heat);
      String label = attempt.solved() ? name : name + ": unsolved";
      double seconds = Math.max(LEAST_SECONDS, race.chargedSeconds(attempt));
      least = Math.min(least, seconds);
      most = Math.max(most, seconds);
      times.addValue(seconds, label, heat.model());
      int series = times.getRowIndex(label);
      marks.setSeriesPaint(series, colour);
      marks.setSeriesShape(series, mark);
      marks.setSeriesShapesFilled(series, attempt.solved());
    }
  }

  private CategoryPlot plot() {
    CategoryAxis models = new CategoryAxis();
    models.setCategoryLabelPositions(CategoryLabelPositions.UP_90);
    models.setTickLabelFont(TEXT.deriveFont(9f));
    models.setLowerMargin(0.005);
    models.setUpperMargin(0.005);
    models.setCategoryMargin(0);
    CategoryPlot plot = new CategoryPlot(times, models, secondsAxis(), marks);
    plot.setOutlineVisible(false);
    plot.setDomainGridlinesVisible(true);
    plot.setDomainGridlinePaint(GRID);
    plot.setDomainGridlineStroke(new BasicStroke(0.5f));
    plot.setRangeGridlinePaint(GRID);
    plot.setRangeGridlineStroke(new BasicStroke(1));
    return plot;
  }

  /** Whole decades, with a little room so that no mark is cut off. */
  private LogAxis secondsAxis() {
    LogAxis axis = new LogAxis("Seconds, " + race.clock());
    axis.setLabelFont(TEXT);
    axis.setTickLabelFont(TEXT);
    axis.setTickUnit(new NumberTickUnit(1));
    axis.setNumberFormatOverride(
        new DecimalFormat("0.######", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    axis.setRange(
        0.8 * Math.pow(10, Math.floor(Math.log10(least))),
        1.25 * Math.pow(10, Math.ceil(Math.log10(most))));
    return axis;
  }

  private static SVGGraphics2D newCanvas() throws IOException {
    try {
      var document = DocumentBuilderFactory.newInstance().newDocumentBuilder().newDocument();
      SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
      context.setComment(null);
      context.setPrecision(2);
      return new SVGGraphics2D(context, false);
    } catch (ParserConfigurationException missing) {
      throw new IOException("this JVM cannot write XML", missing);
    }
  }
}
