// The style of the PDF. Pandoc's output follows this file.

#let muted = luma(85)
#let blue = rgb("#17456b")
#let horizontalrule = line(length: 100%)

#let caption(body) = block(sticky: true, above: 1.6em, below: 0.7em, text(9pt, body))
#let aside(body) = block(above: 0.7em, below: 1.5em, text(8pt, fill: muted, body))
#let marked(body) = highlight(fill: rgb("#fbd9d3"), underline(body))
#let spanning(count, body) = table.cell(colspan: count, body)
#let picture(path) = block(
  above: 1.4em,
  breakable: false,
  context {
    let natural = measure(image(path)).width
    image(path, width: calc.min(natural * 0.9, 170mm))
  },
)
#let numbered(number, body) = grid(
  columns: (1fr, auto),
  align: horizon,
  gutter: 1em,
  // A long equation shrinks to the line rather than running into the margin.
  layout(room => {
    let width = measure(body).width
    if width > room.width { scale(room.width / width * 100%, reflow: true, box(width: width, body)) } else { body }
  }),
  text(fill: muted)[(#number)],
)

#let handbook(title: "", edition: "", year: "", body) = {
  set document(title: title, date: none)
  set text(10.5pt, font: ("Libertinus Serif", "DejaVu Sans", "STIX Two Math", "IPAexGothic"), lang: "en")
  set smartquote(enabled: false)
  set page(paper: "a4", margin: (x: 20mm, y: 22mm))
  show math.equation: set text(font: "STIX Two Math")
  show raw: set text(8pt, font: ("DejaVu Sans Mono", "IPAexGothic"))
  show raw.where(block: true): block.with(fill: luma(245), inset: 6pt, width: 100%)
  show link: set text(fill: blue)
  show heading: set text(fill: blue)
  show heading.where(level: 1): it => pagebreak(weak: true) + block(below: 1em, text(18pt, it))
  show quote.where(block: true): it => block(stroke: (left: 2pt + blue), inset: (left: 8pt, y: 4pt), it.body)

  show figure.where(kind: table): set block(breakable: true)
  show figure.where(kind: table): set align(left)
  show table: set text(8.5pt, number-width: "tabular")
  show table: set align(left)
  show table: set par(leading: 0.45em)
  show table.cell.where(y: 0): strong
  set table(inset: (x: 4pt, y: 3.5pt), stroke: (_, _) => (bottom: 0.3pt + luma(200)))
  set table.cell(breakable: false)
  set table.hline(stroke: 0.6pt)

  v(30mm)
  text(26pt, fill: blue, title)
  parbreak()
  [Edition #edition, #year. Based on K. Takiyama's thesis of 1954.]
  v(10mm)
  outline(title: none, depth: 1)

  set page(footer: context text(8pt, fill: muted)[#title, edition #edition #h(1fr) #counter(page).display()])
  body
}
