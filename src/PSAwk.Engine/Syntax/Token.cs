namespace PSAwk.Engine.Syntax;

/// <summary>The kinds of token. Words that an extension reserves are names: the parser tells them by their place.</summary>
internal enum Token
{
    EndOfText, Newline, Semicolon, Comma,
    OpenBrace, CloseBrace, OpenParen, CloseParen, OpenBracket, CloseBracket,
    Number, String, TranslatableString, Name, CoreFunction,
    Plus, Minus, Star, Slash, Percent, Caret, Increment, Decrement, Not, Dollar, At,
    Assign, PlusAssign, MinusAssign, StarAssign, SlashAssign, PercentAssign, CaretAssign,
    Less, LessOrEqual, Equal, NotEqual, GreaterOrEqual, Greater, Match, NotMatch, And, Or,
    Question, Colon, Append, Pipe, TwoWayPipe,
    Begin, End, Function, If, Else, While, Do, For, In, Break, Continue, Next, NextFile, Exit, Return,
    Delete, Getline, Print, Printf,
}
