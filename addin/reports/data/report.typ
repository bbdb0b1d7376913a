// Sets a report from the data that pdf.py makes. A string in that data is only ever placed, never evaluated.
#let report = json(bytes(sys.inputs.data))
#let (ink, muted, rule, band) = ("ink", "muted", "rule", "band").map(name => rgb(report.colours.at(name)))
#let (body-size, table-size, small-size) = (10pt, 8.5pt, 7.5pt)

#set document(title: report.project, author: "Hingework")
#set text(font: ("Libertinus Serif", "New Computer Modern Math"), size: body-size, lang: "en", hyphenate: false)
#set text(number-width: "tabular", ligatures: false)
#set par(leading: 0.55em, spacing: 0.85em)
#set page(
  width: report.paper.first() * 1pt,
  height: report.paper.last() * 1pt,
  margin: (x: (report.paper.first() - report.width) / 2 * 1pt, top: 44pt, bottom: 54pt),
  footer: context {
    set text(small-size, muted)
    let project = report.project.clusters()
    project.slice(0, calc.min(project.len(), 70)).join()
    h(1fr)
    [Hingework #report.version · #report.fingerprint · page #counter(page).display("1 of 1", both: true)]
  },
)

#show heading: it => {
  let (size, above) = ((14pt, 20pt), (11pt, 14pt), (9.5pt, 13pt)).at(it.level - 1)
  let rules = if it.level == 1 { (stroke: (bottom: 0.7pt + ink), inset: (bottom: 4pt)) }
  block(above: above, below: 6pt, width: 100%, sticky: true, ..rules, text(size, ink, weight: "bold", it.body))
}
#show outline.entry: set text(9pt)
#show outline.entry: set block(above: 4.2pt)
#show outline.entry.where(level: 1): set text(weight: "bold", ink)
#show outline.entry.where(level: 1): set block(above: 7pt)

#let maths(nodes) = {
  for (kind, first, ..rest) in nodes {
    if kind == "symbol" {
      math.italic(first)
    } else if kind == "operator" {
      math.class(if first in "+−×·" { "binary" } else { "relation" }, first)
    } else if kind in ("number", "words") {
      math.class("normal", math.upright(first))
    } else if kind == "raised" {
      math.attach(maths(first), tr: maths(rest.first()))
    } else if kind == "lowered" {
      math.attach(maths(first), br: maths(rest.first()))
    } else if kind == "fraction" {
      math.frac(maths(first), maths(rest.first()))
    } else if kind == "√" {
      math.sqrt(maths(first))
    } else if kind == "||" {
      math.abs(maths(first))
    } else {
      $(#maths(first))$
    }
  }
  []
}

// Our measure of an equation is rough, so one that would overrun its cell is set smaller.
#let equation((line, may-overrun)) = {
  let made = math.equation(block: true, maths(line))
  if not may-overrun { return made }
  layout(room => text(size: 1em * calc.min(1, room.width / calc.max(measure(made).width, 1pt)), made))
}

#let inline(pieces) = for (piece, is-symbol, position) in pieces {
  let shown = if is-symbol { emph(piece) } else { piece }
  let shift = (subscript: sub, superscript: super).at(position, default: none)
  if shift == none { shown } else { shift(typographic: false, size: 0.72em, shown) }
}

#let entry(data, ..look) = {
  if type(data) == str { return table.cell(..look, data) }
  let lines = data.maths.map(equation) + data.inline.map(inline)
  if data.text != "" {
    lines.push(if data.colours == none { data.text } else { text(rgb(data.colours.first()), strong(data.text)) })
  }
  if data.remark != "" { lines.push(text(small-size, muted, weight: "regular", data.remark)) }
  let fill = if data.colours != none { (fill: rgb(data.colours.last())) }
  table.cell(..look, ..fill, if lines.len() == 1 { lines.first() } else { stack(spacing: 3.5pt, ..lines) })
}

#let set-table(data) = {
  let (count, has-headings, is-ruled) = (data.widths.len(), data.headings.len() > 0, data.kind != "givens")
  set text(if data.kind == "answers" { 9.5pt } else { table-size })
  set par(leading: 0.42em)
  show math.equation: set align(left)
  show table.cell.where(y: 0): set text(8pt, ink, weight: "bold") if has-headings
  show regex("\\[[^\\]]{1,12}\\]"): box
  show table.cell.where(x: 0): set text(ink, weight: "bold") if data.kind == "answers"
  let row(entries) = if entries.len() < count {
    (table.header(level: 2, repeat: false, table.cell(colspan: count, align: left, fill: band.lighten(40%),
      text(ink, strong(entries.first())))),)
  } else {
    entries.map(each => entry(each, breakable: false))
  }
  // A last column with no width ties the first two rows together, and the last two, so that neither stands alone.
  let (rows, last) = (data.rows.map(row), data.rows.len() - 1)
  let tail = if data.kind == "ending" { 14 } else { 2 }
  let ties = if last > tail { ((0, 2), (last + 1 - tail, tail)) } else { () }
  let tied = ties.filter(((n, span)) => data.rows.slice(n, n + span).all(each => each.len() == count))
  for n in range(last + 1).filter(n => data.rows.at(n).len() == count) {
    let tie = tied.find(((first, span)) => first <= n and n < first + span)
    if tie != none and n == tie.first() {
      rows.at(n).push(table.cell(rowspan: tie.last(), breakable: false, inset: 0pt, []))
    } else if tie == none {
      rows.at(n).push([])
    }
  }
  let made = table(
    columns: (..data.widths, 0).map(width => width * 1pt),
    inset: (x: 3pt, y: if is-ruled { 3.4pt } else { 2.2pt }),
    align: (x, y) => (if data.prose.at(x, default: true) { left } else { center }) + (if data.kind == "answers" { top } else { horizon }),
    stroke: if is-ruled { (x: none, y: 0.4pt + rule) },
    ..if has-headings { (table.header(..data.headings.map(each => entry(each, fill: band))),) },
    ..rows.flatten(),
  )
  block(above: 6pt, below: if is-ruled { 9pt } else { 4pt }, sticky: not is-ruled, breakable: data.rows.len() > tail + 5, made)
}

#let set-paragraph(data) = {
  let body = [#if data.lead != "" { strong(data.lead + ": ") }#data.text]
  if data.kind == "verdict" {
    let (colour, fill) = if data.colours == none { (ink, band) } else { data.colours.map(rgb) }
    block(width: 100%, inset: 7pt, above: 8pt, fill: fill, stroke: (left: 3pt + colour), text(11pt, colour, strong(body)))
  } else if data.kind == "item" {
    list(body)
  } else {
    let look = (aside: text.with(table-size, muted), caption: text.with(9pt, ink, weight: "bold"))
    block(sticky: data.sticks, look.at(data.kind, default: text)(body))
  }
}

#let set-figure(data) = {
  let picture(each, ..size) = image(bytes(each.svg), format: "svg", ..size)
  if data.fills {
    let only = data.pictures.first()
    return block(height: 1fr, width: 100%, layout(room => {
      align(center + horizon, picture(only, height: calc.min(room.height, only.height * 1pt)))
    }))
  }
  block(width: 100%, above: 9pt, below: 11pt, breakable: false, {
    set align(center)
    stack(dir: ltr, ..data.pictures.map(picture))
    v(4pt, weak: true)
    text(table-size)[#text(ink, strong(data.label)) #data.caption]
  })
}

#let set-seal(data) = {
  set text(table-size)
  let label(words) = text(small-size, muted, words)
  let rows = data.signers.map(((role, name)) => ([#label(role) \ #name], label[Signature], label[Date]))
  v(6pt)
  v(0.001fr)
  table(
    columns: (1.2fr, 1.2fr, 0.6fr, 150pt),
    rows: 48pt,
    inset: 4pt,
    stroke: 0.5pt + muted,
    table.cell(x: 3, y: 0, rowspan: rows.len(), label[Seal]),
    ..rows.flatten(),
  )
  pagebreak()
}

#block(below: 9pt, text(19pt, ink, strong(report.title)))
#for data in report.blocks {
  if data.is == "heading" {
    let number = if data.number != "" { data.number + "\u{2003}" }
    heading(level: data.level, outlined: data.number != "", number + data.text)
  } else if data.is == "contents" {
    outline(title: [Contents], indent: 12pt)
  } else {
    (table: set-table, paragraph: set-paragraph, figure: set-figure, seal: set-seal).at(data.is)(data)
  }
}
