"""The words by which an unknown header is judged. They are folded, and have no accents."""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


NOTES = _words(
    """note notes nb comment comments remark remarks memo info todo
    kommentar kommentare kommentarer kommentaar bemerkung bemerkungen anmerkung anmerkungen notiz notizen hinweis
    hinweise merknad merknader notat notater noter bemærkning bemærkninger anmarkning anmarkningar anteckning
    anteckningar kommentti kommentit huomautus huomautukset huom remarque remarques commentaire commentaires
    observation observations opmerking opmerkingen nota notas"""
)
"""A column, a row or a sheet with one of these in its name is the engineer's own."""

SIGNING = _words(
    """by checked checker approved reviewed drawn signed initials drawing drawings dwg drg ref reference
    gepruft bearbeiter zeichnung tegning ritning kontrollert granskad verifie"""
)
"""Headers that are plainly notes too, such as 'Checked by' and 'Drawing ref'."""

LABELS = _words(
    """level storey story floor room zone grid gridline axis building block phase location area site address
    no nr number pos position item row page sheet rev revision version date year status cost price supplier
    job project order phone tel postcode
    geschoss ebene raum achse datum seite etage etasje plan vaning kerros niveau"""
)
"""A header made of these may have numbers under it, which say where or when and are no input."""
MEASURES = _words("area position pos")
"""But alone, these could head a size or a place on the member."""

LATER_KEYS = _words("panel_width_m patterned vibration_long_walk vibration_modal_mass vibration_partitions")
"""Keys that released workbooks lack. A column of the engineer's own that resembles one must stay readable."""

STRUCTURAL = _words(
    """span spans cantilever overhang load loads loading udl dead live imposed permanent variable snow wind seismic
    sdl dl ll gk qk g1 g2 force pressure weight selfweight mass density axial shear moment reaction
    height length width breadth depth thickness size layup layer layers lamella lamellas buildup
    material grade timber strength stiffness modulus service fire rei lining gypsum plasterboard charring
    vibration damping screed frequency deflection camber precamber bearing support supports edge edges
    eccentricity bow buckling opening openings gap gaps crack cracks moisture temperature mesh method grain glued
    category duration action factor gamma kmod kdef psi annex consequence combination
    spannweite stutzweite kragarm auskragung lasten nutzlast eigengewicht eigenlast ausbaulast schnee schneelast
    windlast hohe lange breite dicke aufbau brand brandschutz feuerwiderstand nutzungsklasse nkl auflager kategorie
    spenn spennvidde spannvidd spænd spændvidde utkraging konsol nyttelast egenvekt egentyngd snølast snolast snelast
    vindlast høyde hojd højde lengde langd længde bredde bredd tykkelse tjocklek brann klimaklasse klimatklass
    jannevali kuorma portee travee console charge charges neige hauteur longueur largeur epaisseur feu"""
)
"""One of these in a header means that the engineer expects it to count."""

SYMBOLS = _words("q g p n f l h b t e w x y z s v sc cc na l1 l2 l3 q1 q2 lx ly")
"""The same, for a header that is only this, with or without a unit."""

SYNONYMS = {
    "spans_m": "span l l1 l2 l3 length spannweite stutzweite spenn spennvidde spannvidd spænd portee travee jannevali",
    "cantilever_right_m": "cantilever overhang kragarm auskragung utkraging konsol console",
    "q_kN_m2": "q g gk qk udl load area_load pressure value magnitude last nutzlast nyttelast charge",
    "point_kN": "p f force point_load",
    "line_kN_m": "line_load",
    "n_kN_m": "n axial axial_load",
    "at_m": "distance offset",
    "from_m": "start",
    "to_m": "end",
    "action": "type kind load_type",
    "category": "cat use kategorie",
    "member": "element panel",
    "layup": "layers thickness buildup build_up aufbau section",
    "material": "grade timber class strength_class wood species holz",
    "service_class": "sc nkl nutzungsklasse klimaklasse klimatklass",
    "fire_minutes": "fire r rei fire_rating fire_resistance brand brann brandschutz feuerwiderstand feu",
    "support_length_mm": "bearing bearing_length auflager",
    "height_m": "h hohe høyde hojd højde hauteur",
    "width_m": "b breadth breite bredde bredd largeur",
    "eccentricity_mm": "e ecc",
    "base": "class grade strength_class",
    "rho_mean": "density rho",
    "reason": "source",
    "annex": "na national_annex country code standard",
    "consequence_class": "cc rc reliability_class safety_class",
    "number": "job_no job_number project_no project_number",
    "name": "project project_name",
    "engineer": "author prepared_by designed_by",
    "checker": "checked_by",
}
"""Other names for a field. They count only on a sheet that has the field."""

TOTALS = _words("total totals subtotal sum summe gesamt summa totalt yhteensa somme")
