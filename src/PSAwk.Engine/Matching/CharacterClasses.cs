using System.Globalization;

namespace PSAwk.Engine.Matching;

[Flags]
internal enum CharacterClass
{
    None = 0,
    Alpha = 1,
    Digit = 2,
    Upper = 4,
    Lower = 8,
    Space = 16,
    Blank = 32,
    Punct = 64,
    Print = 128,
    Graph = 256,
    Control = 512,
    HexDigit = 1024,
    Underscore = 2048,
    Word = Alpha | Digit | Underscore,
}

/// <summary>The POSIX classes and case folding, decided one character at a time.</summary>
internal static class CharacterClasses
{
    private const CharacterClass Visible = CharacterClass.Print | CharacterClass.Graph;

    public static CharacterClass Named(string name) => name switch
    {
        "alpha" => CharacterClass.Alpha,
        "digit" => CharacterClass.Digit,
        "alnum" => CharacterClass.Alpha | CharacterClass.Digit,
        "upper" => CharacterClass.Upper,
        "lower" => CharacterClass.Lower,
        "space" => CharacterClass.Space,
        "blank" => CharacterClass.Blank,
        "punct" => CharacterClass.Punct,
        "print" => CharacterClass.Print,
        "graph" => CharacterClass.Graph,
        "cntrl" => CharacterClass.Control,
        "xdigit" => CharacterClass.HexDigit,
        _ => CharacterClass.None,
    };

    public static CharacterClass Of(int code) => code switch
    {
        >= 0x80 => OfWide(code),
        >= 'a' and <= 'z' => Visible | CharacterClass.Alpha | CharacterClass.Lower | (code <= 'f' ? CharacterClass.HexDigit : 0),
        >= 'A' and <= 'Z' => Visible | CharacterClass.Alpha | CharacterClass.Upper | (code <= 'F' ? CharacterClass.HexDigit : 0),
        >= '0' and <= '9' => Visible | CharacterClass.Digit | CharacterClass.HexDigit,
        '_' => Visible | CharacterClass.Punct | CharacterClass.Underscore,
        ' ' => CharacterClass.Print | CharacterClass.Space | CharacterClass.Blank,
        '\t' => CharacterClass.Control | CharacterClass.Space | CharacterClass.Blank,
        >= '\n' and <= '\r' => CharacterClass.Control | CharacterClass.Space,
        < ' ' or 0x7F => CharacterClass.Control,
        _ => Visible | CharacterClass.Punct,
    };

    public static bool IsWord(int code) => (Of(code) & CharacterClass.Word) != 0;

    /// <summary>One character for all cases of a letter. Only ASCII folds to ASCII, so byte scans stay exact.</summary>
    public static int Fold(int code)
    {
        if (code < 0x80)
        {
            return code is >= 'a' and <= 'z' ? code - 32 : code;
        }

        int upper = Characters.ToUpper(code);
        return upper < 0x80 ? code : upper;
    }

    private static CharacterClass OfWide(int code)
    {
        UnicodeCategory category = code <= 0xFFFF
            ? CharUnicodeInfo.GetUnicodeCategory((char)code)
            : CharUnicodeInfo.GetUnicodeCategory(char.ConvertFromUtf32(code), 0);
        return category switch
        {
            UnicodeCategory.UppercaseLetter or UnicodeCategory.TitlecaseLetter => Visible | CharacterClass.Alpha | CharacterClass.Upper,
            UnicodeCategory.LowercaseLetter => Visible | CharacterClass.Alpha | CharacterClass.Lower,

            // POSIX keeps [:digit:] for 0 to 9, so other digits count as letters. So do vowel signs, but not accents.
            UnicodeCategory.ModifierLetter or UnicodeCategory.OtherLetter or UnicodeCategory.LetterNumber
                or UnicodeCategory.DecimalDigitNumber or UnicodeCategory.SpacingCombiningMark => Visible | CharacterClass.Alpha,
            UnicodeCategory.NonSpacingMark when code is >= 0x5B0 and < 0x1AB0 => Visible | CharacterClass.Alpha,

            // The no-break spaces separate nothing.
            UnicodeCategory.SpaceSeparator when code is not (0xA0 or 0x2007 or 0x202F) => CharacterClass.Print | CharacterClass.Space | CharacterClass.Blank,
            UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator => CharacterClass.Control | CharacterClass.Space,
            UnicodeCategory.Control => CharacterClass.Control,
            UnicodeCategory.Surrogate or UnicodeCategory.OtherNotAssigned => CharacterClass.None,
            _ => Visible | CharacterClass.Punct,
        };
    }
}
