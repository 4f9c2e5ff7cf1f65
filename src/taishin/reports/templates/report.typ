#let navy = rgb("#14375e")

#let report(title, subtitle, lang, body) = {
  // The Japanese font's Greek is a whole em wide, which parts δ from the r of δr.
  let greek = (name: "DejaVu Sans", covers: regex("[Α-ω]"))
  let fonts = if lang == "ja" { (greek, "IPAexGothic", "DejaVu Sans") } else { ("DejaVu Sans", "IPAexGothic") }
  set document(title: title, date: none)
  set text(font: fonts, size: if lang == "ja" { 9pt } else { 8.5pt }, lang: lang, hyphenate: false)
  set page(
    paper: "a4",
    margin: (x: 17mm, top: 20mm, bottom: 18mm),
    numbering: "1 / 1",
    header: context if here().page() > 1 { align(right, text(7pt, luma(100), title)) },
  )
  show math.equation: set text(font: ("New Computer Modern Math", "DejaVu Sans", "IPAexGothic"), size: 9pt)
  show heading: set text(navy, weight: if lang == "ja" { "regular" } else { "bold" })
  show heading: set block(above: 1.5em, below: 0.8em)
  show heading.where(level: 1): it => block(width: 100%, stroke: (bottom: 1pt + navy), inset: (bottom: 4pt), sticky: true, it.body)
  show outline.entry.where(level: 1): set block(above: 0.9em)
  block(text(17pt, weight: "bold", title))
  block(text(11pt, luma(85), subtitle))
  body
}

#let contents(title, depth) = {
  pagebreak()
  outline(title: title, depth: depth, indent: 1.5em)
  pagebreak()
}

#let lead(words) = block(sticky: true, above: 1.1em, below: 0.7em, text(weight: "bold", fill: navy, words))
#let prose(words) = block(sticky: true, above: 0.9em, below: 0.9em, par(words))
#let bad(words) = text(font: "DejaVu Sans", size: 0.92em, weight: "bold", fill: rgb("#b2182b"), words)

#let note(words) = block(above: 4pt, text(7pt, luma(80), words))

#let numbered-table(caption, remark, size, widths, sides, fold, header, cells) = block(above: 1.3em, below: 1.3em, breakable: cells.len() > (if fold < 0 { 8 } else { 20 }) * header.len(), {
  block(sticky: true, below: 0.5em, text(0.92em, weight: "bold", caption))
  set text(size)
  set par(leading: 0.45em)
  table(
    columns: widths,
    align: (x, _) => sides.at(x) + horizon,
    inset: (x: 3pt, y: 2.8pt),
    stroke: (x, y) => (
      top: if y < 2 { 0.6pt + navy } else { 0.3pt + luma(205) },
      bottom: 0.3pt + luma(205),
      left: if x == fold { 0.6pt + navy } else if x > 0 { 0.3pt + luma(225) },
    ),
    fill: (_, y) => if y == 0 { rgb("#eef2f6") },
    table.header(..header),
    ..cells.map(cell => table.cell(breakable: false, cell)),
  )
  if remark != "" { note(remark) }
})

#let abreast(..tables) = block(above: 1.3em, below: 1.3em, breakable: false, grid(columns: (243pt, 243pt), column-gutter: 12pt, ..tables))

#let numbered-figure(caption, path) = block(breakable: false, width: 100%, above: 1.1em, below: 1.1em, {
  image(path, width: 100%)
  v(-0.7em)
  align(center, text(0.92em, weight: "bold", caption))
})

#let fitted(piece) = context {
  let share = calc.min(1, 160mm / measure(piece).width)
  box(text(size: share * 1em, { show math.equation: set text(size: share * 9pt); piece }))
}

#let step-label(words) = block(sticky: true, above: 7pt, below: 2pt, text(0.95em, weight: "bold", fill: navy, words))

// A step's name stands beside its equation if that fits one line, and else above it.
#let step(name, mark, indent, sticky, pieces) = block(breakable: false, sticky: sticky, width: 100%, spacing: 0pt, inset: (left: indent, y: 3pt), stroke: (bottom: 0.3pt + luma(225)), context {
  let (name, mark) = (par(leading: 0.35em, text(0.86em, name)), text(7pt, luma(80), mark))
  // Lines are as tall as their fractions.
  let worked = text(top-edge: "bounds", bottom-edge: "bounds", par(leading: 5pt, pieces.join(sym.zws)))
  if measure(worked).width < 115mm {
    grid(columns: (53mm - indent, 1fr, 5mm), column-gutter: (2mm, 0mm), align: (horizon, horizon, right + horizon), name, worked, mark)
  } else {
    grid(columns: (1fr, 5mm), align: (left, right), row-gutter: 4pt, name, mark, grid.cell(colspan: 2, pad(left: 6mm, worked)))
  }
})

#let listing(content) = columns(4, gutter: 3mm, {
  set text(font: ("DejaVu Sans Mono", "IPAexGothic"), size: 5.5pt)
  set par(leading: 0.4em)
  // A long word may break anywhere.
  show regex("\S{28,}"): word => word.text.clusters().join(sym.zws)
  content
})
