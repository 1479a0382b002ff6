package org.fairprice.cli.internal.chart;

import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.JFreeChart;

/**
 * Charts in a grid, with a title above and a legend and caption below. The grid and the panels'
 * size, in points, are those that suit it best; a narrow {@link Page} changes them.
 */
public final class Figure {
  final List<Panel> panels;
  final int columns;
  final int panelWidth;
  final int panelHeight;
  String title = "";
  private String caption = "";
  private final List<String> notes = new ArrayList<>();

  Figure(List<JFreeChart> charts, int columns, int panelWidth, int panelHeight) {
    panels = charts.stream().map(Panel::of).toList();
    this.columns = columns;
    this.panelWidth = panelWidth;
    this.panelHeight = panelHeight;
  }

  public Figure title(String text) {
    title = text;
    return this;
  }

  public Figure caption(String text) {
    caption = text;
    return this;
  }

  /** A sentence on how it is drawn, to end the caption. */
  Figure note(String sentence) {
    notes.add(sentence);
    return this;
  }

  String fullCaption() {
    return (caption + " " + String.join(" ", notes)).strip();
  }
}
