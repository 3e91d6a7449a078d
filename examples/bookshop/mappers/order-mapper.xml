<?xml version="1.0" encoding="UTF-8"?>
<mapper namespace="orders">
  <resultMap id="order" type="Order">
    <id property="id" column="id"/>
    <result property="customer" column="customer"/>
    <result property="placedAt" column="placed_at"/>
    <collection property="lines" ofType="OrderLine">
      <id property="bookId" column="book_id"/>
      <result property="title" column="title"/>
      <result property="quantity" column="quantity"/>
      <result property="priceCents" column="price_cents"/>
    </collection>
  </resultMap>

  <select id="findById" resultMap="order">
    select o.id, o.customer, o.placed_at, l.book_id, b.title, l.quantity, l.price_cents
    from orders o
    join order_line l on l.order_id = o.id
    join book b on b.id = l.book_id
    where o.id = #{id}
    order by l.book_id
  </select>

  <insert id="addLines">
    insert into order_line (order_id, book_id, quantity, price_cents) values
    <foreach collection="lines" item="line" separator=",">
      (#{orderId}, #{line.bookId}, #{line.quantity}, #{line.priceCents})
    </foreach>
  </insert>
</mapper>
